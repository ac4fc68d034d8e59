package grid

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/filenames"
	"github.com/sktsp/sktsp/internal/words"
)

// What a table does not say of its results, the name of its file may.

// fileFacts is what is taken from the name of a table's file.
type fileFacts struct {
	algorithm, instance, run string
	whole, short             string   // the name as it is, and less what all the files' names share
	parts                    []string // of short, if it names two things
}

// readFileNames studies the names of all the tables together.
func (r *reader) readFileNames() error {
	if r.FileNames != "" {
		for _, t := range r.tables {
			m, err := filenames.Match(r.FileNames, t.Name)
			if err != nil {
				return fmt.Errorf("%s: %w", words.Setting("file-names"), err)
			}
			t.file = fileFacts{algorithm: m.Algorithm, instance: m.Instance, run: m.Run, whole: filenames.Stem(t.Name)}
		}
		return nil
	}
	split := filenames.Split(r.tableNames())
	for i, t := range r.tables {
		t.file = fileFacts{run: split[i].Run, whole: split[i].Whole, short: split[i].Short, parts: split[i].Parts}
	}
	r.joinFunctionsAndDimensions()
	r.takeDimensionsFromFiles()
	return r.keepFilesOfOneMeasure()
}

// findPart returns the place of the part of the files' names that passes a test in all of them, or −1.
func (r *reader) findPart(test func(string) bool) int {
	for part := range r.tables[0].file.pieces() {
		if !slices.ContainsFunc(r.tables, func(t *table) bool { return !test(t.file.pieces()[part]) }) {
			return part
		}
	}
	return -1
}

// pieces returns the one or two things that a file's name says.
func (f *fileFacts) pieces() []string {
	if f.parts != nil {
		return f.parts
	}
	return []string{f.short}
}

// take returns one of the pieces, and leaves the name with the other, if any.
func (f *fileFacts) take(part int) string {
	taken := f.pieces()[part]
	if f.parts != nil {
		f.whole, f.short, f.parts = f.parts[1-part], f.parts[1-part], nil
	}
	return taken
}

// dimensionName matches "30D", "D30" and "dim_30".
var dimensionName = regexp.MustCompile(`(?i)^((d|dim[a-z]*)[ _=]?\d\d+|\d+[ _]?(d|dim))$`)

// joinFunctionsAndDimensions applies to files such as 10D/GA_f1 and f1_GA_10D, whose names say three things.
// The first cut may have left the function or the dimension with the algorithm.
func (r *reader) joinFunctionsAndDimensions() {
	if r.tables[0].file.parts == nil {
		return
	}
	areSizes := func(names []string) bool {
		return all(names, dimensionName.MatchString) || all(names, func(name string) bool { return lastNumber.FindString(name) == name })
	}
	areFunctions := func(names []string) bool { return namesVote(nil, names) > 0 }
	for side := range 2 {
		var mixed, single []string
		for _, t := range r.tables {
			mixed, single = append(mixed, t.file.parts[side]), append(single, t.file.parts[1-side])
		}
		var halves [2][]string
		for _, name := range filenames.Split(mixed) {
			for k, part := range name.Parts {
				halves[k] = append(halves[k], part)
			}
		}
		for k, stray := range halves {
			// A bare number beside an algorithm is more likely its setting.
			isDimension := areFunctions(single) && all(stray, dimensionName.MatchString)
			isFunction := areSizes(single) && areFunctions(stray)
			if stray == nil || !isDimension && !isFunction {
				continue
			}
			for i, t := range r.tables {
				t.file.parts = []string{halves[1-k][i], single[i] + "_" + stray[i]}
			}
			return
		}
	}
}

// takeDimensionsFromFiles applies to files such as GA_10D and GA_30D, which repeat the names of their functions.
func (r *reader) takeDimensionsFromFiles() {
	part := r.findPart(dimensionName.MatchString)
	if part < 0 {
		return
	}
	for _, t := range r.tables {
		t.file.instance = t.file.take(part)
	}
	r.noteOnce("the dimension in the name of each file makes instances of its own; change that with " +
		words.Setting("file-names"))
}

func (r *reader) tableNames() []string {
	names := make([]string, len(r.tables))
	for i, t := range r.tables {
		names[i] = t.Name
	}
	return names
}

// keepFilesOfOneMeasure applies to files such as GA_error, GA_time, DE_error and DE_time, or error and time.
func (r *reader) keepFilesOfOneMeasure() error {
	part := r.findPart(isMeasure)
	if part < 0 {
		return nil
	}
	var measures names
	for _, t := range r.tables {
		t.valueName, t.measure = "", t.file.take(part)
		measures.number(t.measure)
	}
	r.offer(measures.list...)
	if !role(measures.list).names(r.ValueColumn) {
		return fmt.Errorf("the files hold the measures %s; choose one with %s",
			words.Quoted(measures.list), words.Setting("value-column"))
	}
	r.tables = slices.DeleteFunc(r.tables, func(t *table) bool { return !strings.EqualFold(t.measure, r.ValueColumn) })
	r.ValueColumn = ""
	if len(r.tables) == 1 {
		r.tables[0].alone, r.sameHeaders = true, false
	}
	return nil
}

// isSameInAllTables reports whether the files repeat a column, as they would the optimum.
func (r *reader) isSameInAllTables(column string) bool {
	first := r.tables[0].texts(column)
	return !slices.ContainsFunc(r.tables, func(t *table) bool { return !slices.Equal(t.texts(column), first) })
}

// nameAfterFile returns the algorithm of a table that does not name it.
func (r *reader) nameAfterFile(t *table) string {
	if t.file.algorithm != "" {
		return t.file.algorithm
	}
	name := cmp.Or(t.partBesideInstance(), t.file.whole, "results")
	if !t.alone {
		r.noteOnce("each file with no algorithm's name in it is taken as an algorithm, and named after the file; " +
			"change that with " + words.Setting("file-names"))
	}
	return name
}

// partBesideInstance returns "GA" of a file GA_berlin52 whose rows all say berlin52 too; or else "".
func (t *table) partBesideInstance() string {
	if len(t.file.parts) != 2 || len(t.instance) == 0 || t.count(t.instance[0]) > 1 {
		return ""
	}
	label := wordsOf(trimmings.ReplaceAllString(t.texts(t.instance[0])[0], ""))
	others := except(t.file.parts, func(part string) bool { return all(label, role(wordsOf(part)).names) })
	if len(others) != 1 {
		return ""
	}
	return others[0]
}

// numberedName matches "berlin52_3".
var numberedName = regexp.MustCompile(`^(?P<name>.+)[/_ -](?P<key>\d+)$`)

// warnOfNumberedFiles applies where the names of the files give instances such as berlin52_1 and berlin52_2.
// They may be generated instances of one size, or runs, and nothing in them says which.
func (r *reader) warnOfNumberedFiles() {
	if r.FileNames != "" || r.tables[0].file.instance == "" || r.tables[0].file.run != "" || r.tables[0].namesRuns {
		return
	}
	numbered := keyed(r.instances.list, numberedName)
	stems, numbers := distinct(numbered)
	if len(numbered) == len(r.instances.list) && len(numbers) > 1 && numberedColumns(numbers) != nil &&
		len(numbered) == len(stems)*len(numbers) {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s and %s are taken as separate instances; if they are runs on %s, say so with %s",
			numbered[0].header, numbered[1].header, numbered[0].name, settleByPattern("{algorithm}_{instance}_{run}")))
	}
}

// shortenFileName drops from the algorithm's name what all the files share, as "_error" in "GA_error".
func (t *table) shortenFileName() { t.file.whole = cmp.Or(t.file.short, t.file.whole) }

// instanceFromFile reports whether the file names the instance of a table that does not.
func (r *reader) instanceFromFile(t *table) bool {
	switch {
	case r.FileNames != "" || t.alone || t.file.short == "" || t.file.instance != "":
	case len(t.algorithm) > 0 && t.count(t.algorithm...) > 1:
		t.file.instance = t.file.short
		r.noteOnce("each file is taken as an instance; change that with " + words.Setting("file-names"))
	case len(t.algorithm) > 0 && len(t.file.parts) == 2:
		algorithm := t.texts(t.algorithm[0])[0]
		if own := slices.IndexFunc(t.file.parts, role{algorithm}.names); own >= 0 {
			t.file.instance = t.file.parts[1-own]
		} else if before, after, found := strings.Cut(t.file.short, algorithm); found {
			t.file.instance = strings.Trim(before+after, "/_- ")
		}
	case len(t.algorithm) == 0 && len(t.file.parts) == 2:
		t.file.algorithm, t.file.instance = t.file.parts[0], t.file.parts[1]
		r.doubt = &doubt{"the start of the files' names", "the end of the files' names",
			settleByPattern("{algorithm}_{instance}")}
	case len(t.algorithm) == 0:
		t.shortenFileName()
		r.noteOnce("no column names an instance, so the rows are independent runs on one")
		return true
	}
	return t.file.instance != ""
}

// fileAgainstColumns applies to files with the same columns and a row for each
// run. Either the files are the instances, or, as mealpy has it, the columns are.
func (r *reader) fileAgainstColumns(t *table) {
	if r.FileNames == "" {
		t.file.instance = t.file.short
		r.doubt = &doubt{"the columns", "the files", settleByPattern("{algorithm}") + ` or "{instance}"`}
	} else if t.file.algorithm != "" {
		t.file.instance, r.columnsAreInstances = t.file.algorithm, true
	}
}

func settleByPattern(example string) string {
	return fmt.Sprintf("%s, as in %q", words.Setting("file-names"), example)
}
