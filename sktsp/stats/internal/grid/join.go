package grid

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/suggest"
	"github.com/sktsp/sktsp/internal/words"
)

func sameRun(a, b result) bool {
	return a.instance == b.instance && a.algorithm == b.algorithm && a.run == b.run
}

// sort orders the results by instance, algorithm, run and place of origin.
func (r *reader) sort() {
	next := make([]int, len(r.instances.list)+1)
	for _, x := range r.results {
		next[x.instance+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	sorted := make([]result, len(r.results))
	for _, x := range r.results {
		sorted[next[x.instance]] = x
		next[x.instance]++
	}
	r.results = sorted
	for group := range groups(sorted, byInstance) {
		slices.SortFunc(group, func(a, b result) int {
			return int(cmp.Or(a.algorithm-b.algorithm, a.run-b.run, a.table-b.table, a.row-b.row))
		})
	}
}

func byInstance(a, b result) bool { return a.instance == b.instance }
func byCell(a, b result) bool     { return a.instance == b.instance && a.algorithm == b.algorithm }

// groups yields each stretch of sorted results that belong together.
func groups(results []result, together func(a, b result) bool) iter.Seq[[]result] {
	return func(yield func([]result) bool) {
		for start, end := 0, 0; start < len(results); start = end {
			for end = start + 1; end < len(results) && together(results[start], results[end]); {
				end++
			}
			if !yield(results[start:end]) {
				return
			}
		}
	}
}

// separate deals with an algorithm that has the same run in two tables. If
// the tables agree throughout, it counts once; if not, it is two algorithms.
func (r *reader) separate() error {
	if len(r.tables) == 1 {
		return nil
	}
	r.sort()
	differs := map[int32]bool{} // has a key for each algorithm that overlaps
	for group := range groups(r.results, sameRun) {
		if first := group[0]; first.table != group[len(group)-1].table {
			differs[first.algorithm] = differs[first.algorithm] || !tablesAgree(group)
		}
	}
	for _, algorithm := range slices.Sorted(maps.Keys(differs)) {
		what := "the same results in several tables, which count once"
		if differs[algorithm] {
			what = "different results for the same instance in several tables, " +
				"so each table's count as an algorithm of its own; " +
				`if the tables are runs or instances, say so with --file-names "{run}" or "{instance}"`
		}
		r.Warnings = append(r.Warnings, r.algorithms.list[algorithm]+" has "+what)
	}
	kept := r.results[:0]
	for group := range groups(r.results, sameRun) {
		first := group[0]
		for _, x := range group {
			if differs[x.algorithm] {
				x.algorithm = r.algorithms.number(r.tables[x.table].qualify(r.algorithms.list[x.algorithm]))
			} else if x.table != first.table {
				continue
			}
			kept = append(kept, x)
		}
	}
	r.results = kept
	return nil
}

func tablesAgree(group []result) bool {
	var first []result
	for own := range groups(group, func(a, b result) bool { return a.table == b.table }) {
		if first == nil {
			first = own
		}
		if !slices.EqualFunc(first, own, func(a, b result) bool { return cmp.Compare(a.value, b.value) == 0 }) {
			return false
		}
	}
	return true
}

// choose settles the algorithms and their order, and numbers the results by it.
func (r *reader) choose() error {
	used := make([]bool, len(r.algorithms.list))
	for _, x := range r.results {
		used[x.algorithm] = true
	}
	var present []string
	for number, name := range r.algorithms.list {
		if used[number] {
			present = append(present, name)
		}
	}
	chosen, err := r.wanted(present)
	if err != nil {
		return err
	}
	r.Algorithms = chosen
	if len(r.Algorithms) < max(r.FewestAlgorithms, 1) {
		return fmt.Errorf("a comparison needs at least 2 algorithms, and there is only %s; "+
			"if the file holds one algorithm, give a file or a --sheet for each", words.Quoted(r.Algorithms))
	}
	place := slices.Repeat([]int32{-1}, len(used))
	for i, name := range r.Algorithms {
		place[r.algorithms.number(name)] = int32(i)
	}
	for i := range r.results {
		r.results[i].algorithm = place[r.results[i].algorithm]
	}
	r.results = slices.DeleteFunc(r.results, func(x result) bool { return x.algorithm < 0 })
	r.sort()
	return nil
}

// wanted returns the algorithms that Options.Only asks for, as the tables spell them.
func (r *reader) wanted(present []string) ([]string, error) {
	if len(r.Only) == 0 {
		return present, nil
	}
	var chosen []string
	for _, want := range r.Only {
		i := slices.Index(present, want)
		if i < 0 {
			i = slices.IndexFunc(present, func(name string) bool { return strings.EqualFold(name, want) })
		}
		if i < 0 {
			all := slices.Concat(present, r.passedOver.list)
			return nil, fmt.Errorf("there is no algorithm %q among %s%s", want, words.Quoted(all), suggest.Hint(want, all))
		}
		if slices.Contains(chosen, present[i]) {
			return nil, fmt.Errorf("the algorithm %q is asked for twice", want)
		}
		chosen = append(chosen, present[i])
	}
	return chosen, nil
}
