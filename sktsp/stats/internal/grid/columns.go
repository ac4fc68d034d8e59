package grid

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// anonymous matches the name that a column gets in a file with no header.
var anonymous = regexp.MustCompile(`^column [A-Z]+$`)

// resultColumns returns the columns of a wide table that hold results, and notes the others.
func (r *reader) resultColumns(t *table) ([]string, error) {
	var results, texts, facts []string
	rest := t.rest()
	for i, header := range rest {
		switch {
		case r.asksFor(header):
			results = append(results, header)
		case header == t.measureColumn:
		case !t.holdsNumbers(header):
			texts = append(texts, header)
		case t.isFact(header, rest), t.isInNames(header), i == 0 && serialRole.has(header) && t.countsRows(header):
			facts = append(facts, header)
		default:
			results = append(results, header)
		}
	}
	var err error
	onlyMeasures := all(results, isMeasure) || slices.ContainsFunc(results, isOutcome) && all(results, isMeasureOrTime)
	if onlyMeasures && !slices.ContainsFunc(results, r.asksFor) {
		results, facts, err = r.pickAmongMeasures(t, results, facts)
	} else {
		results, facts, err = r.setAsideByStructure(t, results, facts)
	}
	if err != nil {
		return nil, err
	}
	// Files with measures such as the time, and one column of results each, are an algorithm each.
	if r.sameHeaders && len(r.Only) == 0 && slices.ContainsFunc(facts, isMeasure) {
		if own := except(results, r.isSameInAllTables); len(own) == 1 {
			results, facts = own, append(facts, except(results, role(own).is)...)
		}
	}
	looksLong := len(t.instance) > 0 && len(t.run) == 0 && hasRepeats(t.labels(t.instance)) &&
		slices.ContainsFunc(texts, func(h string) bool { return !t.determines(t.instance, []string{h}) })
	if len(texts) > 0 && len(r.Only) == 0 && (looksLong || len(results) < 2 && !t.mayBeOne) {
		return nil, fmt.Errorf("column %q holds text, such as %.40q, where results should be; if the table has a row for "+
			"each result, name its columns with --instance-column, --algorithm-column and --value-column "+
			"(in Go, stats.InstanceColumn and so on)", texts[0], slices.Max(t.texts(texts[0])))
	}
	if len(results) == 0 {
		return nil, fmt.Errorf("no column holds results to compare; choose among %s with %s",
			words.Quoted(t.Frame.Names()), words.Setting("algorithms"))
	}
	if len(r.Only) == 0 && len(texts) > 0 {
		r.warnf(t, "left out for holding no numbers: %s", columnList(texts))
		r.leaveOutColumns(texts)
	}
	if len(r.Only) == 0 && len(facts) > 0 {
		r.notef(t, "not taken as algorithms: %s; choose the algorithms with %s",
			columnList(facts), words.Setting("algorithms"))
		r.leaveOutColumns(facts)
	}
	return results, nil
}

// pickAmongMeasures applies to a table of one algorithm, whose columns are measures.
func (r *reader) pickAmongMeasures(t *table, results, facts []string) (picked, others []string, err error) {
	measures := those(t.rest(), func(h string) bool { return t.holdsNumbers(h) && isMeasureOrTime(h) })
	if !t.mayBeOne && len(results) > 0 && len(measures) > 1 {
		return nil, nil, fmt.Errorf("%s are measures of one algorithm; give a file or a --sheet for each algorithm; "+
			"if the rows are algorithms, name their column with %s; if the columns are, name them with %s",
			columnList(measures), words.Setting("algorithm-column"), words.Setting("algorithms"))
	}
	if !t.mayBeOne || len(measures) == 0 {
		return results, facts, nil
	}
	likely := slices.Concat(meanRole, valueRole, higherRole).among(measures)
	if len(likely) == 0 {
		likely = r.narrowValues(t, measures)
	}
	r.offer(measures...)
	if len(results)+len(facts) > 1 {
		r.notef(t, "column %q is compared; choose another with %s", likely[0], words.Setting("value-column"))
	}
	return likely[:1], nil, nil
}

// knownRole is in the headers of what is known of an instance beforehand, as in "Best known cost".
var (
	knownRole       = newRole(`optimum optimal opt otimo optimo bks known lb ub bound`)
	besideKnownRole = newRole(`lower upper best length cost value distance`)
)

// isFact reports whether a header says that its numbers are not an algorithm's.
// N, M and D are sizes, unless the algorithms go by letters.
func (t *table) isFact(column string, headers []string) bool {
	lettered := func() bool {
		return slices.ContainsFunc(headers, func(h string) bool { return len(bare(h)) == 1 && !sizeRole.has(h) })
	}
	if slices.Contains(t.facts, column) {
		return true
	}
	switch bare(column) {
	case "n":
		return !lettered() || !slices.ContainsFunc(headers, role{"m"}.has)
	case "m", "d":
		return !lettered() && !t.holdsFractions(column)
	}
	if factRole.has(column) || costRole.has(column) || stepRole.has(column) || spreadHeader.MatchString(column) ||
		isStatistic(column) {
		return true
	}
	isKnown := role{"known"}.isIn(column) ||
		knownRole.isIn(column) && slices.Concat(knownRole, besideKnownRole).makesUp(column)
	return isKnown || isCount(column) && !t.holdsFractions(column)
}

// isInNames reports whether a column has the size that the instances' names state, as 52 in berlin52.
func (t *table) isInNames(column string) bool {
	if len(t.instance) == 0 || t.Frame.Numeric(t.instance[0]) || t.count(column) < 3 {
		return false
	}
	cells, misses := t.texts(column), 0
	for row, name := range t.texts(t.instance[0]) {
		if !slices.Contains(digitRun.FindAllString(name, -1), cells[row]) {
			misses++
		}
		if 10*misses > len(cells) {
			return false
		}
	}
	return true
}

var digitRun = regexp.MustCompile(`\d\d+`)

// countHeader matches "#jobs", "No. of cities", "n_samples" and "nItems".
var countHeader = regexp.MustCompile(`^(#|(?i:no\.? of|number of|n[uú]mero de|nombre de|num|nb)[ _.]|n_|n\p{Lu}\p{Ll}+s$|[nN]º)`)

// isCount reports whether a header, such as "Population size", names a count.
func isCount(header string) bool {
	parts := wordsOf(header)
	return countHeader.MatchString(header) || len(parts) > 0 && countRole.has(parts[len(parts)-1])
}

func columnList(headers []string) string {
	if len(headers) == 1 {
		return "column " + words.Quoted(headers)
	}
	return "columns " + words.Quoted(headers)
}
