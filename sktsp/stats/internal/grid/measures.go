package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/words"
)

// Papers print several measures of each algorithm, such as Best, Mean and
// Time, in columns or in rows. This file cuts such a table down to one of them.

// pickMeasure returns the place of the measure to compare, or −1: the one asked
// for, or else the plain value or mean.
func (r *reader) pickMeasure(measures []string) int {
	if r.ValueColumn != "" && !meanRole.has(r.ValueColumn) {
		return slices.IndexFunc(measures, func(m string) bool { return bare(m) == bare(r.ValueColumn) })
	}
	// Beside "GA distance", a plain "GA" is something else, such as its time.
	namesObjective := slices.ContainsFunc(measures, objectiveRole.makesUp)
	if i := slices.Index(measures, ""); i >= 0 && !namesObjective && (r.ValueColumn == "" || !slices.ContainsFunc(measures, meanRole.has)) {
		return i
	}
	isMean := func(m string) bool {
		return meanRole.has(m) || meanRole.has(strings.TrimSuffix(strings.ToLower(m), "(std)"))
	}
	if i := slices.IndexFunc(measures, isMean); i >= 0 || r.ValueColumn != "" {
		return i
	}
	if likely := slices.Concat(role{"median"}, valueRole, higherRole).among(measures); len(likely) > 0 {
		return slices.Index(measures, likely[0])
	}
	results := except(measures, func(m string) bool { return isEffort(m) || spreadRole.isIn(m) || costRole.isIn(m) })
	for _, likelier := range []role{objectiveRole, meanRole} {
		if kept := those(results, likelier.isIn); len(kept) > 0 {
			results = kept
		}
	}
	if len(results) == 1 {
		return slices.Index(measures, results[0])
	}
	return -1
}

// A columnGroup is the columns of one algorithm, with the measure of each.
type columnGroup struct {
	algorithm         string
	headers, measures []string
}

// isSummary reports whether the columns are plainly a summary: a mean, and a best or a deviation.
func (g columnGroup) isSummary() bool {
	return slices.ContainsFunc(g.measures, meanRole.isIn) &&
		slices.ContainsFunc(g.measures, slices.Concat(companionRole, extremeRole).isIn)
}

// hasSeveralResults reports whether the columns are such as "GA result" and "GA best".
func (g columnGroup) hasSeveralResults() bool {
	results := except(g.measures, func(m string) bool {
		return m == "" || isEffort(m) || costRole.isIn(m) || bare(m) == "rank"
	})
	return g.isSummary() || len(results) > 1 && slices.ContainsFunc(results, isOutcome)
}

// groupColumns returns the columns by algorithm, if two algorithms have several
// or one has several results; or else nil.
func (r *reader) groupColumns(t *table) []columnGroup {
	if r.ValueColumn != "" && t.has(r.ValueColumn) || len(r.AlgorithmColumns) > 0 || t.namesAlgorithms() {
		return nil
	}
	headers := t.Frame.Names()
	splits := splitHeaders(headers)
	t.splitByScale(splits)
	var algorithms names
	var groups []columnGroup
	several := 0
	for i, split := range splits {
		if split.measure != "" && r.asksFor(headers[i]) {
			return nil
		}
		j := int(algorithms.number(split.algorithm))
		if j == len(groups) {
			groups = append(groups, columnGroup{algorithm: split.algorithm})
		}
		groups[j].headers = append(groups[j].headers, headers[i])
		groups[j].measures = append(groups[j].measures, split.measure)
		if len(groups[j].headers) == 2 {
			several++
		}
	}
	withObjective := 0
	for _, g := range groups {
		if len(g.headers) > 1 && (role{"avg", "mean", "total"}).has(g.algorithm) {
			return nil // "avg_cost" and "avg_balance_error" are measures, and "avg" is no algorithm
		}
		if slices.ContainsFunc(g.measures, objectiveRole.makesUp) {
			withObjective++
		}
	}
	if several < 2 && (several == 0 || withObjective < 2) && !slices.ContainsFunc(groups, columnGroup.hasSeveralResults) {
		return nil
	}
	if shareFewMeasures(groups) {
		return nil
	}
	return groups
}

// shareFewMeasures reports whether three groups or more have measures, and none of those is had by most. The headers are
// then names of measures in several words, as "top_k_accuracy" and "priority_recall" are.
func shareFewMeasures(groups []columnGroup) bool {
	owners := map[string]int{} // by measure
	measured, most := 0, 0
	for i, g := range groups {
		isTwin := func(other columnGroup) bool { return slices.Equal(g.measures, other.measures) }
		hasTwin := len(g.measures) > 1 && slices.ContainsFunc(groups[:i], isTwin)
		if hasTwin || g.isSummary() || isAlgorithmName(g.algorithm) {
			return false
		}
		own := except(g.measures, role{""}.is)
		measured += min(len(own), 1)
		for _, measure := range own {
			owners[bare(measure)]++
			most = max(most, owners[bare(measure)])
		}
	}
	return measured >= 3 && 2*most <= measured
}

// namesAlgorithms reports whether a column's header says that its labels are the algorithms of a long table.
func (t *table) namesAlgorithms() bool {
	headers := t.Frame.Names()
	numeric := those(headers, t.Frame.Numeric)
	measuresFollow := len(numeric) > 0 && isOutcome(numeric[0]) // and not instances, as in "iris mean"
	return slices.ContainsFunc(headers, func(h string) bool {
		named := algorithmRole.has(h) || hasRoot(h, algorithmRoot)
		return named && t.holdsLabels(h) && (slices.ContainsFunc(headers, instanceRole.has) || measuresFollow || t.repeats(h))
	})
}

// A keptColumn is the one column that stays of a columnGroup.
type keptColumn struct {
	header, name, measure string
	chosen                bool // its header names a measure, or it was one of several
}

// keepOneColumnEach applies where the algorithms have a column for each of several measures.
func (r *reader) keepOneColumnEach(t *table) error {
	groups := r.groupColumns(t)
	if groups == nil {
		return nil
	}
	var kept []keptColumn
	var others []string
	for _, g := range groups {
		r.offer(g.measures...)
		first, i := g.headers[0], r.pickMeasure(g.measures)
		switch {
		case len(g.headers) == 1 && (g.measures[0] == "" || !t.holdsNumbers(first) || t.isFact(first, t.Frame.Names())):
			kept = append(kept, keptColumn{header: first, name: first})
		case i >= 0:
			kept = append(kept, keptColumn{header: g.headers[i], name: g.algorithm, measure: g.measures[i], chosen: true})
			others = append(others, slices.Delete(g.headers, i, i+1)...)
		case len(g.headers) == 1 && (isEffort(first) || costRole.isIn(g.measures[0])):
			kept = append(kept, keptColumn{header: first, name: first})
			t.facts = append(t.facts, first)
		case r.FewestAlgorithms < 2 && r.ValueColumn != "": // a reader of all the measures takes those that there are
		default:
			return fmt.Errorf("%s has the %s; name the measure to compare with %s, or the columns with %s",
				g.algorithm, columnList(g.headers), words.Setting("value-column"), words.Setting("algorithms"))
		}
	}
	r.Measure = usualMeasure(kept)
	r.setAsideOtherMeasures(t, kept)
	var headers, compared []string
	for _, k := range kept {
		headers = append(headers, k.header)
		if k.chosen {
			compared = append(compared, k.header)
		}
		if k.chosen && k.measure != "" {
			t.chosen = append(t.chosen, k.name)
		}
	}
	t.Frame, t.valueName = t.Frame.Select(headers...), ""
	for _, k := range kept {
		t.Frame = t.Frame.Rename(k.header, k.name)
	}
	clear(t.counts)
	r.notef(t, "of each algorithm's columns, %s are compared, and not %s; choose another measure with %s",
		words.Quoted(compared), words.Quoted(others), words.Setting("value-column"))
	return t.Frame.Err()
}

// usualMeasure returns the measure that was chosen for the most algorithms.
func usualMeasure(kept []keptColumn) string {
	counts, usual := map[string]int{}, ""
	for _, k := range kept {
		if k.chosen {
			counts[k.measure]++
		}
		if counts[k.measure] > counts[usual] {
			usual = k.measure
		}
	}
	return usual
}

// setAsideOtherMeasures marks as facts the columns that neither name the usual
// measure nor have its scale, such as "capacity" beside "GA profit" and "DE profit".
func (r *reader) setAsideOtherMeasures(t *table, kept []keptColumn) {
	isUsual := func(k keptColumn) bool { return k.chosen && k.measure == r.Measure }
	var usual [][]float64
	for _, k := range kept {
		if isUsual(k) {
			values, _ := t.numbers(k.header)
			usual = append(usual, values)
		}
	}
	for i, k := range kept {
		if len(usual) < 2 || isUsual(k) || isAlgorithmName(k.name) || r.asksFor(k.name) {
			continue
		}
		values, _ := t.numbers(k.header)
		c := suspect{values: values, others: usual}
		leads := !slices.ContainsFunc(kept[:i], isUsual) // as the columns that describe an instance do
		if c.isFar() || !k.chosen && differenceRole.isIn(k.name) || leads && !k.chosen && !c.isNear(1.5) {
			kept[i] = keptColumn{header: k.header, name: k.header}
			t.facts = append(t.facts, k.header)
		}
	}
}

// offer lists measures that Options.ValueColumn could choose.
func (r *reader) offer(measures ...string) {
	for _, measure := range measures {
		if measure != "" && !role(r.Measures).names(measure) {
			r.Measures = append(r.Measures, measure)
		}
	}
}
