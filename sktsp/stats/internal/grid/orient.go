package grid

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/sktsp/sktsp/internal/describe"
	"github.com/sktsp/sktsp/internal/words"
)

// Where no header says which names are the algorithms and which the instances,
// two kinds of evidence vote: the look of the names, and the values. Results
// usually differ far more from one instance to the next than between algorithms.

var (
	instanceName = regexp.MustCompile(`(?i)^(` +
		`(f|fn|fun|func|function|p|prob|problem|inst|instance|data|dataset|cec|zdt|dtlz|wfg|uf|ta|la|mk)[ _-]?\d+\w*|` +
		`(a|att|bayg?s?|berlin|bier|br|burma|ch|d|eil|fl|ft|ftv|gil|gr|kro[a-e]|lin|pcb|pr|rat|rd|st|tsp?|u|ulysses)\d\d+` +
		`)(\.\w+|[:\s].*)?$|sphere|rastrigin|rosenbrock|ackley|griewank|schwefel|^(iris|wine|glass|sonar|mnist|cifar.*)$`)
	algorithmFamily = regexp.MustCompile(`(PSO|ACO|GWO|WOA|NSGA|MOEA|SHADE|CMA|SKF|SVM|[kK]NN)`)
	algorithmWords  = newRole(`ga de sa ts es abc ils vns grasp mmas acs lk lkh rf nb mlp hho sca mfo
		dqn ppo a2c sgd adam algorithm ours proposed baseline random greedy tabu genetic annealing 2opt`)
)

func isAlgorithmName(name string) bool {
	return algorithmFamily.MatchString(name) || algorithmWords.isIn(name)
}

// namesVote is positive if the first names look like algorithms and the second
// like instances, up to 2, and negative for the reverse.
func namesVote(algorithms, instances []string) int {
	look := func(names []string) int { // 1 for algorithms, −1 for instances
		switch {
		case len(names) == 0:
		case 2*len(those(names, instanceName.MatchString)) > len(names):
			return -1
		case 2*len(those(names, isAlgorithmName)) >= len(names):
			return 1
		}
		return 0
	}
	return look(algorithms) - look(instances)
}

// valuesVote is 1 if a table's rows differ far more than its columns, so that
// they seem to be the instances; −1 for the reverse; and otherwise 0.
func valuesVote(rows [][]float64) int {
	const farMore = 4
	smallest, negative := math.Inf(1), false
	for _, row := range rows {
		for _, x := range row {
			negative = negative || x < 0
			if x > 0 {
				smallest = min(smallest, x)
			}
		}
	}
	level := func(values []float64) float64 {
		if negative {
			return describe.Median(values)
		}
		return math.Log(max(describe.Median(values), smallest))
	}
	var rowLevels, columnLevels []float64
	for _, row := range rows {
		rowLevels = append(rowLevels, level(finite(row)))
	}
	for j := range rows[0] {
		columnLevels = append(columnLevels, level(finiteColumn(rows, j)))
	}
	down, across := typicalDistance(finite(rowLevels)), typicalDistance(finite(columnLevels))
	switch {
	case down > farMore*across:
		return 1
	case across > farMore*down:
		return -1
	}
	return 0
}

// typicalDistance is the median distance from the median, which one stray algorithm does not move.
func typicalDistance(levels []float64) float64 {
	middle := describe.Median(levels)
	distances := make([]float64, len(levels))
	for i, level := range levels {
		distances[i] = math.Abs(level - middle)
	}
	return describe.Median(distances)
}

// isTransposed reports whether the labels of a wide table's rows are algorithms.
// The usual reading has the benefit of the doubt.
func (r *reader) isTransposed(t *table) (bool, error) {
	const mostAlgorithms = 200
	if len(t.instance) != 1 || len(r.InstanceColumns) > 0 || t.Frame.Len() > mostAlgorithms {
		return false, nil
	}
	corner := t.instance[0]
	headers := those(t.rest(), func(h string) bool { return t.holdsNumbers(h) && !factRole.has(h) && !isMeasure(h) })
	// The reader of files calls a column with no header "instance".
	if corner != "instance" && hasRoot(corner, instanceRoot) || t.Frame.Numeric(corner) || len(headers) < 2 {
		return false, nil
	}
	labels := slices.Compact(slices.Sorted(slices.Values(t.texts(corner))))
	if len(labels) < 2 || slices.ContainsFunc(headers, r.asksFor) {
		return false, nil
	}
	byNames, byValues := namesVote(labels, headers), valuesVote(t.numbersOf(headers))
	wider := len(headers) > len(labels) && !slices.ContainsFunc(labels, hasDigit)
	switch {
	case byNames+byValues >= 2 || byNames == 2 || slices.ContainsFunc(labels, r.asksFor):
		r.notef(t, "the rows, such as %q, are taken as the algorithms, and the columns as the instances; "+
			"if it is the other way round, name column %q with %s", labels[0], corner, words.Setting("instance-column"))
		t.algorithm = t.instance
		return true, nil
	case byValues == 1 && byNames == 0 && wider && corner == "instance":
		r.warnf(t, "the columns differ far more than the rows; if the rows are the algorithms, use %s",
			words.Setting("transpose"))
	case byNames+byValues == 1 && wider:
		return false, fmt.Errorf("the rows, such as %q, may be the algorithms, and the columns, such as %q, the instances; "+
			"if so, use %s; if not, name column %q with %s",
			labels[0], headers[0], words.Setting("transpose"), corner, words.Setting("instance-column"))
	}
	return false, nil
}

// A doubt says that the algorithms and the instances were assigned for now, and may be the other way round.
type doubt struct {
	asAlgorithms, asInstances string // where each came from: "the files"
	settle                    string // the options that say which is which
}

// settleDoubt lets the evidence vote, and swaps the two if it says so.
func (r *reader) settleDoubt() error {
	d := r.doubt
	if d == nil {
		return nil
	}
	r.sort()
	r.Algorithms = r.algorithms.list
	_, rows := r.cellMeans()
	byNames := namesVote(r.algorithms.list, r.instances.list)
	vote := byNames + valuesVote(rows)
	if slices.ContainsFunc(r.algorithms.list, r.asksFor) {
		vote = 1
	} else if slices.ContainsFunc(r.instances.list, r.asksFor) {
		vote = -1
	}
	if vote == 0 {
		return fmt.Errorf("the algorithms may be %s (from %s) or %s (from %s); say which with %s",
			words.Some(r.algorithms.list), d.asAlgorithms, words.Some(r.instances.list), d.asInstances, d.settle)
	}
	if vote < 0 {
		r.swap()
		d.asAlgorithms, d.asInstances = d.asInstances, d.asAlgorithms
	}
	r.Notes = append(r.Notes,
		fmt.Sprintf("the algorithms are taken from %s, and the instances from %s; change that with %s",
			d.asAlgorithms, d.asInstances, d.settle))
	return nil
}

// swap makes the algorithms the instances, and the instances the algorithms.
func (r *reader) swap() {
	r.algorithms, r.instances = r.instances, r.algorithms
	for i, x := range r.results {
		r.results[i].algorithm, r.results[i].instance = x.instance, x.algorithm
	}
	clear(r.conditions)
	clear(r.Facts)
}
