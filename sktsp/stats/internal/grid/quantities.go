package grid

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/words"
)

// Columns whose headers are in an unknown language may be the measures of one algorithm, and no algorithms.
// Their values show it: the results of algorithms are the same kind of quantity.

// areMeasures reports whether a third of some headers, such as "Cost_GBP" and "Waste_%", show that they name measures.
// What all of them say, as "Heart (%)" and "Liver (%)" do, is one measure of several instances.
func areMeasures(headers []string) bool {
	common := wordsOf(headers[0])
	for _, header := range headers {
		common = those(common, role(wordsOf(header)).is)
	}
	inPercent := func(h string) bool { return strings.Contains(h, "%") }
	if len(common) > 0 || all(headers, inPercent) || all(headers, timeUnit.MatchString) {
		return false
	}
	showsMeasure := func(h string) bool {
		named := slices.ContainsFunc(wordsOf(h), isOutcome) || isTime(h) || inPercent(h)
		return named && !instanceName.MatchString(h)
	}
	return 3*len(those(headers, showsMeasure)) >= len(headers)
}

// hasMeasuresAcross reports whether a table has algorithms down its side, under no such header, and their measures across.
func (r *reader) hasMeasuresAcross(t *table) bool {
	if len(t.instance) != 1 || len(r.InstanceColumns)+len(r.Only) > 0 || t.chosen != nil || t.Frame.Numeric(t.instance[0]) {
		return false
	}
	headers := those(t.rest(), t.Frame.Numeric)
	labels := t.texts(t.instance[0])
	return len(headers) > 0 && namesVote(labels, nil) > 0 && namesVote(headers, nil) == 0 && areMeasures(headers)
}

// questionQuantities stops or warns at a wide table whose columns of results are of different kinds.
func (r *reader) questionQuantities(t *table, columns []string) error {
	const fewest, mostColumns = 3, 12
	if len(r.Only) > 0 || len(t.instance) == 0 || t.chosen != nil || t.Frame.Len() < fewest || len(columns) < fewest ||
		len(columns) > mostColumns || slices.ContainsFunc(columns, mayNameAlgorithm) {
		return nil
	}
	values := t.numbersOf(columns)
	if slices.ContainsFunc(values, func(column []float64) bool { return len(finite(column)) < len(column) }) {
		return nil
	}
	advice := fmt.Sprintf("if the rows are algorithms, name column %q with %s and the measure with %s; "+
		"if the columns are, name them with %s", t.instance[0],
		words.Setting("algorithm-column"), words.Setting("value-column"), words.Setting("algorithms"))
	if at := findSummary(values); at != nil {
		return fmt.Errorf("columns %q, %q, %q and %q behave as the least, the mean, the most and the deviation of some runs; %s",
			columns[at[0]], columns[at[1]], columns[at[2]], columns[at[3]], advice)
	}
	// Algorithms would each have a time. One time for the whole row says that the row is what ran.
	times := those(t.rest(), func(h string) bool { return isTime(h) && t.holdsFractions(h) && !slices.Contains(columns, h) })
	if len(times) > 0 && len(times) < len(columns) && hasRoot(t.instance[0], variantRoot) {
		return fmt.Errorf("each row has a time of its own in column %q, so %s may be its measures; %s",
			times[0], columnList(columns), advice)
	}
	if haveOwnScales(values) { // the running times of algorithms may be so too
		r.warnf(t, "%s each have a scale of their own, so they may be measures; %s", columnList(columns), advice)
	}
	return nil
}

// mayNameAlgorithm also takes initials such as "A" or "NN", and a name with a number, which a measure seldom has.
func mayNameAlgorithm(header string) bool {
	return isAlgorithmName(header) || hasDigit(header) || len(header) <= 2
}

// haveOwnScales reports whether no column comes near another in any row, and the largest is vastly above the least.
func haveOwnScales(values [][]float64) bool {
	const apart, vastly = 3, 10_000
	var spans []span
	for _, column := range values {
		spans = append(spans, span{slices.Min(column), slices.Max(column)})
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.least, b.least) })
	for i := 1; i < len(spans); i++ {
		if spans[i].least <= apart*spans[i-1].most {
			return false
		}
	}
	return spans[0].least > 0 && spans[len(spans)-1].most > vastly*spans[0].least
}

// findSummary returns the places of four columns that could be the minimum, the mean, the maximum and the standard
// deviation of a sample in every row; or nil.
func findSummary(values [][]float64) []int {
	const fewestRows = 6 // fewer could fit by chance
	if len(values[0]) < fewestRows {
		return nil
	}
	k := len(values)
	for code := range k * k * k * k {
		places := []int{code % k, code / k % k, code / k / k % k, code / k / k / k}
		distinct := len(slices.Compact(slices.Sorted(slices.Values(places)))) == len(places)
		if distinct && isSummaryOfRuns(values[places[0]], values[places[1]], values[places[2]], values[places[3]]) {
			return places
		}
	}
	return nil
}

// isSummaryOfRuns uses the range: for 2 to 1000 runs it is about 1.4 to 7 deviations. The deviation must also be
// far below the least value, or it could be the error of the best of four algorithms.
func isSummaryOfRuns(least, mean, most, deviation []float64) bool {
	for i := range mean {
		width := most[i] - least[i]
		inOrder := least[i] <= mean[i] && mean[i] <= most[i]
		if !inOrder || width < 1.4*deviation[i] || width > 7*deviation[i] || 10*deviation[i] > least[i] {
			return false
		}
	}
	return slices.Max(deviation) > 0
}
