package filenames

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Meaning is what a pattern finds in a name. What it does not ask for is empty.
type Meaning struct{ Algorithm, Instance, Run string }

var placeholder = regexp.MustCompile(`\{[^{}]*\}|\*`)

// Match holds a pattern such as "{algorithm}_{instance}" against the end of a
// file's name, less its extension. A * stands for anything within one folder's
// or file's name. Where there is a choice, the earlier placeholder takes less.
// What a repeated placeholder finds is joined.
func Match(pattern, file string) (Meaning, error) {
	var expression strings.Builder
	rest := plain(pattern)
	for _, found := range placeholder.FindAllString(rest, -1) {
		literal, after, _ := strings.Cut(rest, found)
		rest = after
		expression.WriteString(regexp.QuoteMeta(literal))
		switch found {
		case "*":
			expression.WriteString(`[^/]*`)
		case "{algorithm}", "{instance}", "{run}":
			expression.WriteString(`(?P<` + strings.Trim(found, "{}") + `>[^/]+?)`)
		default:
			return Meaning{}, fmt.Errorf("the pattern has %s; want {algorithm}, {instance} or {run}", found)
		}
	}
	matcher, err := regexp.Compile(`(?:^|/)` + expression.String() + regexp.QuoteMeta(rest) + `$`)
	if err != nil || matcher.NumSubexp() == 0 {
		return Meaning{}, fmt.Errorf("the pattern is %q; want one with {algorithm}, {instance} or {run}", pattern)
	}
	m := matcher.FindStringSubmatch(plain(file))
	if m == nil {
		return Meaning{}, fmt.Errorf("%s does not fit the pattern %q", file, pattern)
	}
	part := func(name string) string {
		var found []string
		for i, group := range matcher.SubexpNames() {
			if group == name && !slices.Contains(found, m[i]) {
				found = append(found, m[i])
			}
		}
		return strings.Join(found, "_")
	}
	return Meaning{part("algorithm"), part("instance"), part("run")}, nil
}
