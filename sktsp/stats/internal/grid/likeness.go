package grid

import (
	"fmt"
	"math"
	"slices"

	"github.com/sktsp/sktsp/internal/describe"
	"github.com/sktsp/sktsp/internal/words"
)

// Any table of numbers has the shape of a wide table: a list of points, a grid of settings, the log of one algorithm.
// The results of algorithms are one kind of quantity. This file stops at columns that show themselves to be otherwise.

var (
	planeRole     = newRole(`x y z`)
	latitudeRole  = newRole(`lat latitude`)
	longitudeRole = newRole(`lon long lng longitude`)
)

// refuseUnlikeColumns stops at a wide table whose columns are no algorithms. Naming them overrules it.
func (r *reader) refuseUnlikeColumns(t *table, columns []string) error {
	const mostStudied = 60 // each column is held against each other one
	if len(r.Only) > 0 || len(columns) < 2 || len(columns) > mostStudied || slices.ContainsFunc(except(columns, isEffort), isAlgorithmName) {
		return nil
	}
	overrule := "if they are algorithms after all, name them with " + words.Setting("algorithms")
	ifLong := "if a row is one result, name its columns with --algorithm-column and --value-column " +
		"(in Go, stats.AlgorithmColumn and stats.ValueColumn)"
	if pair := t.findCrossedSettings(columns); pair != nil {
		return fmt.Errorf("%s take every combination of their values equally often, as settings do; %s; %s",
			columnList(pair), ifLong, overrule)
	}
	values := t.numbersOf(columns)
	switch mean := t.findStrayMean(values); {
	case t.holdsPoints(columns, values) && !r.RowsAreRuns:
		return fmt.Errorf("%s seem to be coordinates, and no results; %s", columnList(columns), overrule)
	case !t.mayBeOne && t.hasInstancesAcross(columns, values):
		return fmt.Errorf("%s seem to be instances, so the table holds one algorithm; "+
			"give a file or a --sheet for each algorithm, or %s", columnList(columns), overrule)
	case mean != "":
		return fmt.Errorf("column %q is not the mean of %s, so it sums up the runs of an algorithm that has no name; "+
			"name the columns to compare with %s", mean, columnList(columns), words.Setting("algorithms"))
	case t.Frame.Len() > 2 && t.namesQuantities(columns) && 3*largestAlikeGroup(values) <= 2*len(columns):
		return fmt.Errorf("%s neither lie near each other nor rise and fall together, so they seem to be different "+
			"quantities; %s; %s", columnList(columns), ifLong, overrule)
	}
	return nil
}

// findCrossedSettings returns two columns that were varied against each other. Results are never so regular.
func (t *table) findCrossedSettings(columns []string) []string {
	const fewestCombinations, fewestRows = 6, 12
	if t.Frame.Len() < fewestRows {
		return nil
	}
	columns = those(columns, t.repeats)
	for i, a := range columns {
		for _, b := range columns[:i] {
			combinations := t.count(a) * t.count(b)
			if combinations >= fewestCombinations && t.Frame.Len()%combinations == 0 && t.count(a, b) == combinations &&
				t.isEven(a, b) {
				return []string{b, a}
			}
		}
	}
	return nil
}

// isEven reports whether every label of some columns has as many rows.
func (t *table) isEven(columns ...string) bool {
	rows := map[string]int{}
	for _, label := range t.labels(columns) {
		rows[label]++
	}
	for _, count := range rows {
		if count*len(rows) != t.Frame.Len() {
			return false
		}
	}
	return true
}

// holdsPoints asks more of X and Y than their names, since two algorithms may be called so.
func (t *table) holdsPoints(columns []string, values [][]float64) bool {
	if slices.ContainsFunc(columns, latitudeRole.isIn) && slices.ContainsFunc(columns, longitudeRole.isIn) {
		return true
	}
	x := suspect{values: values[0], others: values[1:2]}
	named := planeRole.isIn(columns[0]) && planeRole.isIn(columns[1]) && planeRole.word(columns[0]) != planeRole.word(columns[1])
	if !named || len(t.run) > 0 || slices.ContainsFunc(t.instance, instanceRole.has) {
		return false
	}
	// Points are scattered over a map: few share a coordinate, and the map is no thin strip.
	const longest = 10
	width, height := extent(values[0]), extent(values[1])
	scattered := !t.repeats(columns[0]) && max(width, height) < longest*min(width, height)
	return scattered && !x.isNear(1.25) && !x.followsOthers()
}

// extent returns the distance from the least value to the greatest.
func extent(values []float64) float64 {
	values = finite(values)
	if len(values) == 0 {
		return 0
	}
	return slices.Max(values) - slices.Min(values)
}

// hasInstancesAcross reports whether both the names and the values show the columns to be instances.
func (t *table) hasInstancesAcross(columns []string, values [][]float64) bool {
	return len(columns) > 2 && namesVote(nil, columns) > 0 && valuesVote(values) > 0 &&
		t.differInScale(slices.Collect(slices.Chunk(columns, 1)))
}

// findStrayMean returns a column "mean" that stands beside a best or a deviation, and is not the mean of its row; or "".
func (t *table) findStrayMean(values [][]float64) string {
	means := those(meanRole.among(t.rest()), t.Frame.Numeric)
	if len(means) == 0 || !slices.ContainsFunc(t.rest(), slices.Concat(extremeRole, spreadRole).has) {
		return ""
	}
	c := suspect{others: values}
	c.values, _ = t.numbers(means[0])
	const rounding = 0.01
	isMean := func(x float64, row []float64) bool {
		return math.Abs(x-describe.Mean(row)) <= lastDigit(x)+rounding*math.Abs(x)
	}
	if c.share(isMean) >= 0.5 {
		return ""
	}
	return means[0]
}

// namesQuantities reports whether three headers, and half of all, name a measure or a count. Without that, columns that are far
// apart may be a good algorithm and a poor one. A word that all share, as in "GA time" and "DE time", does not count.
func (t *table) namesQuantities(columns []string) bool {
	quantityRole := slices.Concat(measureRole, countRole, newRole(`rate ratio fraction runs`))
	quantities := 0
	for _, header := range columns {
		isOwn := func(word string) bool { return quantityRole.has(word) && !all(columns, role{bare(word)}.isIn) }
		if !t.isChosen(header) && !soundsLikeMeasure.MatchString(header) && slices.ContainsFunc(wordsOf(header), isOwn) {
			quantities++
		}
	}
	return quantities >= 3 && 2*quantities >= len(columns)
}

// largestAlikeGroup returns the most columns that are linked by being alike.
func largestAlikeGroup(values [][]float64) int {
	largest, reached := 0, make([]bool, len(values))
	for first := range values {
		if reached[first] {
			continue
		}
		group := []int{first}
		reached[first] = true
		for at := 0; at < len(group); at++ {
			for j := range values {
				if !reached[j] && areAlike(values[group[at]], values[j]) {
					reached[j], group = true, append(group, j)
				}
			}
		}
		largest = max(largest, len(group))
	}
	return largest
}

// areAlike reports whether two columns could hold one kind of quantity. One that is mostly 0 may be the error of the
// best algorithm, and so is like any other.
func areAlike(a, b []float64) bool {
	c := suspect{values: a, others: [][]float64{b}}
	eitherIsZero := func(x float64, row []float64) bool { return min(math.Abs(x), math.Abs(row[0])) < aboutZero }
	with, against := c.moves()
	return c.isNear(3) || c.share(eitherIsZero) > 0.75 || with > 0 && with >= 2*against
}
