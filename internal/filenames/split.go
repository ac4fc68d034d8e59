// Package filenames finds the algorithm, the instance and the run in the names
// of result files, such as results/GA_berlin52_run3.csv.
package filenames

import (
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Name is what sets one file's name apart from the others.
type Name struct {
	Whole string   // the name without folder and extension, if that tells the files apart; else Short
	Short string   // the name less the run and what all the names share: "GA" of "GA_error.csv"
	Run   string   // as "run3"; or empty
	Parts []string // two, if each of one kind of name meets each of another: "GA" and "berlin52"
}

var (
	extension = regexp.MustCompile(`(?i)\.(csv|tsv|txt|dat|out|md|tex|jsonl?|ods|xls[xm])$`)
	runPart   = regexp.MustCompile(`(?i)(^|[/_. -])((?:run|seed|trial|rep|resample|fold)[_-]?\d+)($|[/_. -])`)
)

// Stem returns a file's name without its folder and extension.
func Stem(name string) string {
	if name == "" {
		return ""
	}
	return path.Base(plain(name))
}

func plain(name string) string { return extension.ReplaceAllString(filepath.ToSlash(name), "") }

// Split studies some files' names together.
func Split(files []string) []Name {
	names, rest := make([]Name, len(files)), make([]string, len(files))
	for i, file := range files {
		rest[i] = plain(file)
	}
	runs := cutRuns(rest)
	fields := trimShared(splitFields(rest))
	parts := crossedParts(fields)
	if len(files) > 0 && parts[0] == nil {
		parts = partsWithoutFolders(rest)
	}
	stems := map[string]bool{}
	for i, file := range files {
		names[i] = Name{Whole: Stem(file), Short: join(fields[i]), Run: runs[i], Parts: parts[i]}
		stems[names[i].Whole] = true
	}
	if len(stems) < len(files) || len(files) > 0 && runs[0] != "" {
		for i := range names {
			if names[i].Short != "" {
				names[i].Whole = names[i].Short
			}
		}
	}
	return names
}

// cutRuns cuts a part such as "run3" out of each name, if all have one and they differ.
func cutRuns(names []string) []string {
	runs, rest := make([]string, len(names)), make([]string, len(names))
	for i, name := range names {
		matches := runPart.FindAllStringSubmatchIndex(name, -1)
		if matches == nil {
			return make([]string, len(names))
		}
		m := matches[len(matches)-1]
		runs[i], rest[i] = name[m[4]:m[5]], name[:m[2]]+name[m[5]:]
	}
	if distinct(runs) < 2 {
		return make([]string, len(names))
	}
	copy(names, rest)
	return runs
}

// A field is a word of a name, with the mark that stands before it.
type field struct{ mark, text string }

var (
	byUnderscores = regexp.MustCompile(`([/_ ]*)([^/_ ]+)`)
	byHyphensToo  = regexp.MustCompile(`([/_ -]*)([^/_ -]+)`)
)

// splitFields splits at folders, underscores and blanks; and at hyphens only if every name has equally many,
// since NSGA-II is one name. Where the hyphen is the only one, nothing else may part the name.
// The name of a folder is dropped where the file's name repeats it.
func splitFields(names []string) [][]field {
	hyphens := !slices.ContainsFunc(names, func(name string) bool {
		count := strings.Count(path.Base(name), "-")
		return count == 0 || count != strings.Count(path.Base(names[0]), "-") ||
			count == 1 && strings.ContainsAny(path.Base(name), "_ ")
	})
	pattern := byUnderscores
	if hyphens {
		pattern = byHyphensToo
	}
	all := make([][]field, len(names))
	for i, name := range names {
		folder, base := path.Split(name)
		own := fieldsOf(base, pattern)
		if folder != "" {
			own = without(own, fieldsOf(path.Base(folder), pattern))
		}
		if folder != "" && len(own) > 0 {
			own[0].mark = "/"
		}
		all[i] = append(fieldsOf(folder, byUnderscores), own...)
	}
	return all
}

func fieldsOf(text string, pattern *regexp.Regexp) []field {
	var fields []field
	for _, m := range pattern.FindAllStringSubmatch(text, -1) {
		fields = append(fields, field{m[1], m[2]})
	}
	return fields
}

// without cuts a series of words out of a name, where it first stands.
func without(name, words []field) []field {
	for at := 0; at+len(words) <= len(name); at++ {
		if slices.EqualFunc(name[at:at+len(words)], words, func(a, b field) bool { return a.text == b.text }) {
			return slices.Delete(name, at, at+len(words))
		}
	}
	return name
}

// trimShared cuts the fields that all the names start or end with. It keeps the
// last of them if a name would otherwise be empty or a bare number.
func trimShared(names [][]field) [][]field {
	if !slices.ContainsFunc(names, func(name []field) bool { return join(name) != join(names[0]) }) {
		return make([][]field, len(names))
	}
	names = slices.Clone(names)
	shared := func(at func([]field) field) bool {
		return !slices.ContainsFunc(names, func(n []field) bool { return len(n) < 2 || at(n).text != at(names[0]).text })
	}
	for shared(func(n []field) field { return n[len(n)-1] }) {
		for i, name := range names {
			names[i] = name[:len(name)-1]
		}
	}
	isNumbered := func(n []field) bool { return len(n) == 2 && strings.Trim(n[1].text, "0123456789.") == "" }
	for shared(func(n []field) field { return n[0] }) && !slices.ContainsFunc(names, isNumbered) {
		for i, name := range names {
			names[i] = name[1:]
		}
	}
	return names
}

// crossedParts looks for a cut after the first few fields, or before the last
// few, where nearly every left part meets every right part.
func crossedParts(names [][]field) [][]string {
	parts := make([][]string, len(names))
	const mostFields, nearly = 4, 0.75
	for _, cut := range []int{0, 1, -1, 2, -2, 3, -3, mostFields, -mostFields} {
		left, right, ok := cutAll(names, cut)
		if !ok {
			continue
		}
		lefts, rights, both := joinAll(trimShared(left)), joinAll(trimShared(right)), joinAll(names)
		m, n := distinct(lefts), distinct(rights)
		if m > 1 && n > 1 && float64(distinct(both)) >= nearly*float64(m*n) {
			for i := range parts {
				parts[i] = []string{lefts[i], rights[i]}
			}
			break
		}
	}
	return parts
}

// partsWithoutFolders applies where the folders only repeat what the names say, as in d10/GA_1_10.
func partsWithoutFolders(names []string) [][]string {
	bases := make([]string, len(names))
	for i, name := range names {
		bases[i] = path.Base(name)
	}
	if distinct(bases) < distinct(names) {
		return make([][]string, len(names))
	}
	return crossedParts(trimShared(splitFields(bases)))
}

// cutAll cuts each name after so many fields; from its end if cut is negative; and at a folder if it is 0.
func cutAll(names [][]field, cut int) (left, right [][]field, ok bool) {
	for _, name := range names {
		at := cut
		if cut < 0 {
			at += len(name)
		} else if cut == 0 && len(name) > 0 {
			at = 1 + slices.IndexFunc(name[1:], func(f field) bool { return strings.Contains(f.mark, "/") })
		}
		if at < 1 || at >= len(name) {
			return nil, nil, false
		}
		left, right = append(left, name[:at]), append(right, name[at:])
	}
	return left, right, true
}

func join(fields []field) string {
	var name strings.Builder
	for i, f := range fields {
		if i > 0 {
			name.WriteString(f.mark)
		}
		name.WriteString(f.text)
	}
	return name.String()
}

func joinAll(names [][]field) []string {
	joined := make([]string, len(names))
	for i, name := range names {
		joined[i] = join(name)
	}
	return joined
}

func distinct(texts []string) int { return len(slices.Compact(slices.Sorted(slices.Values(texts)))) }
