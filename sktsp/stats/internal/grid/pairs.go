package grid

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
)

// A folder of results often holds the outcomes of tests too: p-values, or wins and losses for each pair of
// algorithms. They look like results and are none.

var (
	statisticRole = newRole(`pvalue pvalues pval statistic friedman wilcoxon kruskal anova ttest`)
	pValueHeader  = regexp.MustCompile(`(?i)(^|[ _])p[ _.-]?(\(|val|adj|unadj|raw|holm|bonf)`)
	pairLabel     = regexp.MustCompile(`(?i)^(\pL.*)[ _](?:vs\.?|versus|<|>)[ _](\pL.*)$`)
)

// isStatistic reports whether a header, such as "p_holm", names the outcome of a test.
func isStatistic(header string) bool {
	return statisticRole.isIn(header) || pValueHeader.MatchString(header)
}

// refusePairs refuses a table whose cells or rows are pairs of algorithms.
func (r *reader) refusePairs(t *table) error {
	named := len(r.InstanceColumns)+len(r.AlgorithmColumns)+len(r.Only) > 0
	if t.hasSameNamesBothWays() || !named && t.hasEmptyDiagonal() {
		return errors.New("its rows and its columns stand for the same things, so it is a matrix of pairs, " +
			"such as distances or p-values, and no table of results")
	}
	if pairs := those(t.Frame.Names(), t.holdsPairs); len(pairs) > 0 && !named {
		return fmt.Errorf("column %q has pairs such as %q, so the table holds the outcomes of tests; "+
			"give the results that were tested or, if these are instances, name the column with %s",
			pairs[0], t.texts(pairs[0])[0], words.Setting("instance-column"))
	}
	numeric := those(t.Frame.Names(), t.Frame.Numeric)
	if len(numeric) > 1 && !named && !r.Transpose && r.ValueColumn == "" && arePairs(numeric) {
		return fmt.Errorf("%s are pairs, so the table holds the outcomes of tests; give the results that were tested",
			columnList(numeric))
	}
	return nil
}

// isSquare reports whether the table has labels down its side, and as many other columns as rows.
func (t *table) isSquare() bool {
	headers := t.Frame.Names()
	// Instances and runs may both be numbered.
	return len(headers) >= 3 && len(headers)-1 == t.Frame.Len() && !t.Frame.Numeric(headers[0])
}

func (t *table) hasSameNamesBothWays() bool {
	headers := t.Frame.Names()
	return t.isSquare() && slices.Equal(t.texts(headers[0]), headers[1:])
}

// hasEmptyDiagonal reports whether a square table is empty or 0 on its diagonal, and empty nowhere else.
// The gaps of a few algorithms could be so by chance, if each is the best on one instance.
func (t *table) hasEmptyDiagonal() bool {
	const fewestRows = 4
	if !t.isSquare() || t.Frame.Len() < fewestRows {
		return false
	}
	for j, column := range t.Frame.Names()[1:] {
		values, _ := t.numbers(column)
		for i, x := range values {
			if i == j && x != 0 && !math.IsNaN(x) || i != j && math.IsNaN(x) {
				return false
			}
		}
		if values[j] == 0 && slices.Contains(slices.Delete(values, j, j+1), 0) {
			return false // gaps, many of which are 0
		}
	}
	return true
}

// holdsPairs reports whether a column's labels are pairs of algorithms.
func (t *table) holdsPairs(column string) bool {
	if t.Frame.Numeric(column) || instanceRole.has(column) && column != "instance" {
		return false // the reader of files calls a column with no header "instance"
	}
	return arePairs(t.texts(column))
}

// arePairs reports whether labels such as "GA vs DE" pair off a few names. A data set may be called
// "cats vs dogs", but then the next one has other names.
func arePairs(labels []string) bool {
	var paired, pairs names
	for _, label := range labels {
		sides := pairLabel.FindStringSubmatch(label)
		if sides == nil {
			return false
		}
		pairs.number(label)
		paired.numberAll(sides[1:])
	}
	return len(paired.list) <= len(pairs.list)+1
}
