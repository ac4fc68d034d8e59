package grid

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/describe"
)

// A header may name both an algorithm and a measure. This file parts the two.

// separator matches what parts the words of a header.
var separator = regexp.MustCompile(`[ _.(:-]+`)

// splitHeader parts "GA_mean", "GA best cost" or "Time (GA)" into an algorithm and
// a measure, which is as long as it can be. Any other header is all algorithm.
func splitHeader(header string) (algorithm, measure string) {
	if isMeasure(header) {
		return header, ""
	}
	cuts := separator.FindAllStringIndex(withoutUnit(header), -1)
	for _, cut := range cuts {
		if before, after := header[:cut[0]], header[cut[1]:]; before != "" && (isMeasure(after) || isBareTime(after)) {
			return before, unclosed(after)
		}
	}
	for _, cut := range slices.Backward(cuts) {
		if before, after := header[:cut[0]], header[cut[1]:]; bare(withoutUnit(after)) != "" && isMeasure(before) {
			return unclosed(after), before
		}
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
	for _, cut := range separator.FindAllStringIndex(header, -1) {
		before, after := header[:cut[0]], unclosed(header[cut[1]:])
		if before != "" && after != "" {
			splits = append(splits, headerSplit{before, after}, headerSplit{after, before})
		}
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
	owners := map[string]int{} // how many known algorithms go with each other part
	for i, header := range headers {
		for _, s := range splitsOf(header) {
			if isOpen(i) && known(s.algorithm) != "" {
				owners[s.measure]++
			}
		}
	}
	for i, header := range headers {
		for _, s := range splitsOf(header) {
			if isOpen(i) && owners[s.measure] > 1 {
				splits[i] = headerSplit{cmp.Or(known(s.algorithm), s.algorithm), s.measure}
			}
		}
	}
	return splits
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
// The same holds for the first word.
func (t *table) splitByScale(splits []headerSplit) {
	if slices.ContainsFunc(splits, func(s headerSplit) bool { return s.measure != "" }) {
		return
	}
	lastWord := func(ways []headerSplit) headerSplit { return ways[len(ways)-2] }
	firstWord := func(ways []headerSplit) headerSplit { return ways[1] }
	headers := t.Frame.Names()
	for _, choose := range []func([]headerSplit) headerSplit{lastWord, firstWord} {
		byMeasure := map[string][]string{}
		for _, header := range those(headers, t.Frame.Numeric) {
			if ways := splitsOf(header); ways != nil && !hasDigit(choose(ways).measure) {
				byMeasure[choose(ways).measure] = append(byMeasure[choose(ways).measure], header)
			}
		}
		maps.DeleteFunc(byMeasure, func(_ string, columns []string) bool { return len(columns) < 2 })
		if !t.differInScale(slices.Collect(maps.Values(byMeasure))) {
			continue
		}
		for _, columns := range byMeasure {
			for _, header := range columns {
				splits[t.place(header)] = choose(splitsOf(header))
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
