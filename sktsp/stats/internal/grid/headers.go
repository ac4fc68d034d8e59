package grid

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sktsp/sktsp/internal/describe"
)

// A header may name both an algorithm and a measure. This file parts the two.

// separator matches what parts the words of a header, or the two letters between which a new word starts.
var separator = regexp.MustCompile(`[ _.(:-]+|\p{Ll}\p{Lu}\p{Ll}`)

// halves returns each way to cut a header between two words. Its unit, such as "(s)", belongs to neither half.
func halves(header string) (cuts [][2]string, unit string) {
	text := withoutUnit(header)
	for _, at := range separator.FindAllStringIndex(text, -1) {
		if letter, size := utf8.DecodeRuneInString(text[at[0]:]); unicode.IsLower(letter) { // as in "hkTime"
			at = []int{at[0] + size, at[0] + size}
		}
		if before, after := text[:at[0]], unclosed(strings.TrimSpace(text[at[1]:])); before != "" && bare(after) != "" {
			cuts = append(cuts, [2]string{before, after})
		}
	}
	return cuts, header[len(strings.TrimRight(text, " ")):]
}

// splitHeader parts "GA_mean", "GA best cost" or "Time (GA)" into an algorithm and
// a measure, which is as long as it can be. Any other header is all algorithm.
func splitHeader(header string) (algorithm, measure string) {
	if isMeasure(header) {
		return header, ""
	}
	cuts, unit := halves(header)
	for _, cut := range cuts {
		// "nextFit mean" is the mean of nextFit, while "hkTime mean" is the mean time of hk.
		withinWord := strings.HasPrefix(header, cut[0]+cut[1])
		if isMeasure(cut[1]) && (!withinWord || slices.IndexFunc(wordsOf(cut[1]), measureRole.has) == 0) {
			return cut[0], cut[1] + unit
		}
	}
	for _, cut := range slices.Backward(cuts) {
		if isMeasure(cut[0]) {
			return cut[1], cut[0] + unit
		}
	}
	if last := len(cuts) - 1; last >= 0 && isBareTime(cuts[last][1]+unit) {
		if strings.EqualFold(cuts[0][0], "t") { // "T GA (s)"
			return cuts[0][1], cuts[0][0] + unit
		}
		return cuts[last][0], cuts[last][1] + unit
	}
	return header, ""
}

// isBareTime matches a word with a unit of time, such as "T(s)".
func isBareTime(text string) bool { return timeUnit.MatchString(text) && len(wordsOf(text)) == 1 }

// A headerSplit is one way to read a header as an algorithm and a measure.
type headerSplit struct{ algorithm, measure string }

// splitsOf returns each way to cut a header in two, with the measure last and with it first.
func splitsOf(header string) []headerSplit {
	var splits []headerSplit
	cuts, unit := halves(header)
	for _, cut := range cuts {
		splits = append(splits, headerSplit{cut[0], cut[1] + unit}, headerSplit{cut[1], cut[0] + unit})
	}
	return splits
}

// splitHeaders also knows a measure by structure: in "GA Tour", "GA Time", "DE Tour"
// and "DE Time", the times show the algorithms, and then "Tour" goes with both.
func splitHeaders(headers []string) []headerSplit {
	splits := make([]headerSplit, len(headers))
	spellings := map[string]string{} // of the known algorithms, by their names in lower case
	known := func(name string) string { return spellings[strings.ToLower(name)] }
	for i, header := range headers {
		splits[i].algorithm, splits[i].measure = splitHeader(header)
		if splits[i].measure != "" && !slices.Contains(headers, splits[i].algorithm) {
			splits[i].algorithm = cmp.Or(known(splits[i].algorithm), splits[i].algorithm)
			spellings[strings.ToLower(splits[i].algorithm)] = splits[i].algorithm
		}
	}
	for i, header := range headers {
		if owner := timedColumn(header, headers); owner != "" {
			splits[i] = headerSplit{owner, "time"}
		}
	}
	isOpen := func(i int) bool { return splits[i].measure == "" && known(headers[i]) == "" }
	for _, name := range slices.Concat(sharersOfMeasures(headers, splits), ownersOfSummaries(headers)) {
		spellings[strings.ToLower(name)] = name
	}
	owners := map[string]int{} // how many columns of known algorithms go with each other part
	for _, s := range splits {
		if s.measure != "" {
			owners[withoutStatistic(s.measure)] = 1
		}
	}
	for i, header := range headers {
		for _, s := range splitsOf(header) {
			if isOpen(i) && known(s.algorithm) != "" {
				owners[withoutStatistic(s.measure)]++
			}
		}
	}
	for i, header := range headers {
		for _, s := range splitsOf(header) {
			if isOpen(i) && owners[withoutStatistic(s.measure)] > 1 {
				splits[i] = headerSplit{cmp.Or(known(s.algorithm), s.algorithm), s.measure}
			}
		}
	}
	return splits
}

// ownersOfSummaries returns the algorithms that have a mean and another statistic of an unknown measure, as in
// "GA avg load" and "GA best load".
func ownersOfSummaries(headers []string) []string {
	var owners []string
	means, others := map[headerSplit]bool{}, map[headerSplit]bool{}
	for _, header := range except(headers, isMeasure) {
		cuts, _ := halves(header)
		for _, cut := range cuts {
			key := headerSplit{cut[0], withoutStatistic(cut[1])}
			if key.measure == cut[1] {
				continue
			}
			if meanRole.has(wordsOf(cut[1])[0]) {
				means[key] = true
			} else {
				others[key] = true
			}
			if means[key] && others[key] {
				owners = append(owners, key.algorithm)
			}
		}
	}
	return owners
}

// withoutStatistic returns "load" for "avg load".
func withoutStatistic(measure string) string {
	if cuts, unit := halves(measure); cuts != nil && (meanRole.has(cuts[0][0]) || companionRole.has(cuts[0][0])) {
		return cuts[0][1] + unit
	}
	return measure
}

// sharersOfMeasures returns the algorithms whose names pass for part of a measure, as in "solution_accuracy".
// Each has two of the measures that the other algorithms have.
func sharersOfMeasures(headers []string, splits []headerSplit) []string {
	isKnown := map[string]bool{} // by measure
	for _, s := range splits {
		isKnown[s.measure] = true
	}
	shared := map[string]int{}
	for i, header := range headers {
		for _, s := range splitsOf(header) {
			mayBeName := !measureRole.isIn(s.algorithm) || soundsLikeMeasure.MatchString(s.algorithm)
			if splits[i].measure == "" && isKnown[s.measure] && mayBeName {
				shared[s.algorithm]++
			}
		}
	}
	maps.DeleteFunc(shared, func(_ string, count int) bool { return count < 2 })
	return slices.Sorted(maps.Keys(shared))
}

// timedColumn returns the column that a header such as "Time taken by GA (s)" gives the time of, or "".
func timedColumn(header string, headers []string) string {
	if !timeUnit.MatchString(header) {
		return ""
	}
	spaced := func(h string) string { return " " + strings.Join(wordsOf(h), " ") + " " }
	owner, own := "", spaced(header)
	for _, other := range headers {
		if len(other) > len(owner) && strings.Contains(own, spaced(other)) && !isEffort(other) && !isMeasure(other) {
			owner = other
		}
	}
	return owner
}

// unclosed cuts a bracket whose partner went with the other half of a header.
func unclosed(s string) string {
	if strings.Contains(s, "(") {
		return s
	}
	return strings.TrimSuffix(s, ")")
}

// splitByScale finds measures whose names are all unknown. If the same last words
// follow several first parts, they are either variants ("GA 2opt", "GA 3opt") or
// measures. They are measures if the size of the values goes with the last word.
// The same holds for the first word. A measure that all share, such as "avg", is set aside first.
func (t *table) splitByScale(splits []headerSplit) {
	var stems names
	for _, s := range splits {
		stems.number(s.algorithm)
	}
	if len(stems.list) < len(splits) {
		return // the names of the measures have already shown the algorithms
	}
	waysOf := func(header string) []headerSplit { return splitsOf(stems.list[t.place(header)]) }
	lastWord := func(ways []headerSplit) headerSplit { return ways[len(ways)-2] }
	firstWord := func(ways []headerSplit) headerSplit { return ways[1] }
	headers := t.Frame.Names()
	for _, choose := range []func([]headerSplit) headerSplit{lastWord, firstWord} {
		byMeasure := map[string][]string{}
		for _, header := range those(headers, t.Frame.Numeric) {
			if ways := waysOf(header); ways != nil && !hasDigit(choose(ways).measure) {
				byMeasure[choose(ways).measure] = append(byMeasure[choose(ways).measure], header)
			}
		}
		maps.DeleteFunc(byMeasure, func(_ string, columns []string) bool { return len(columns) < 2 })
		if !t.differInScale(slices.Collect(maps.Values(byMeasure))) {
			continue
		}
		for _, columns := range byMeasure {
			for _, header := range columns {
				splits[t.place(header)] = choose(waysOf(header))
			}
		}
		return
	}
}

// differInScale reports whether all the columns of one group are far larger than all those of another.
func (t *table) differInScale(groups [][]string) bool {
	const apart = 10
	lowestTop, highestBottom := math.Inf(1), 0.0
	for _, columns := range groups {
		bottom, top := math.Inf(1), 0.0
		for _, column := range columns {
			values, _ := t.numbers(column)
			size := math.Abs(describe.Mean(finite(values)))
			bottom, top = min(bottom, size), max(top, size)
		}
		lowestTop, highestBottom = min(lowestTop, top), max(highestBottom, bottom)
	}
	return highestBottom > apart*lowestTop
}
