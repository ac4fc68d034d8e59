package grid

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// names numbers distinct names in the order first seen.
type names struct {
	fold    bool // ignore letter case
	list    []string
	numbers map[string]int32
	respelt []string // as in "BERLIN52 = berlin52"
}

func (n *names) number(name string) int32 {
	if number, ok := n.numbers[name]; ok {
		return number
	}
	if n.numbers == nil {
		n.numbers = map[string]int32{}
	}
	key := name
	if n.fold {
		key = strings.ToLower(name)
	}
	number, known := n.numbers[key]
	if !known {
		number = int32(len(n.list))
		n.list = append(n.list, name)
		n.numbers[key] = number
	} else {
		n.respelt = append(n.respelt, name+" = "+n.list[number])
	}
	if key != name {
		n.numbers[name] = number
	}
	return number
}

func (n *names) numberAll(labels []string) []int32 {
	numbers := make([]int32, len(labels))
	for i, label := range labels {
		numbers[i] = n.number(label)
	}
	return numbers
}

// lookalike returns another name that differs from one only in case,
// punctuation, markup, folder or extension; or "".
func (n *names) lookalike(name string) string {
	key := func(s string) string { return bare(norm.NFKC.String(trimmings.ReplaceAllString(s, ""))) }
	want := key(name)
	i := slices.IndexFunc(n.list, func(other string) bool { return other != name && key(other) == want })
	if i >= 0 && strings.ContainsFunc(want, unicode.IsLetter) { // "10/8" and "50/8" are not alike
		return n.list[i]
	}
	return ""
}

var trimmings = regexp.MustCompile(`</?\w+>|&nbsp;|^[^<]*[/\\]|\.[A-Za-z]{2,4}$`)
