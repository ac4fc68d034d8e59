package grid

import (
	"math"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/describe"
)

// aboutZero is an error that counts as none.
const aboutZero = 1e-3

// A suspect is a column that may be no algorithm's, beside the other columns.
type suspect struct {
	header      string
	values      []float64
	others      [][]float64
	leads, ends bool // it is the first of them, or the last
}

// row returns the finite values of the other columns in a row.
func (c suspect) row(i int) []float64 {
	row := make([]float64, len(c.others))
	for j, other := range c.others {
		row[j] = other[i]
	}
	return finite(row)
}

// share returns the share of the rows that pass a test, of at most a thousand.
func (c suspect) share(test func(x float64, row []float64) bool) float64 {
	rows, passed := min(len(c.values), 1000), 0
	for i := range rows {
		if row := c.row(i); len(row) > 0 && test(c.values[i], row) {
			passed++
		}
	}
	return float64(passed) / float64(rows)
}

// isFar reports whether the column is several times larger or smaller than all the others, in most rows.
func (c suspect) isFar() bool {
	return c.share(func(x float64, row []float64) bool { return x > 0 && isApart(x, row, 3) }) >= 0.75
}

// isNear reports whether the column is within a factor of some other one, in half of the rows or more.
func (c suspect) isNear(factor float64) bool {
	return c.share(func(x float64, row []float64) bool {
		return slices.ContainsFunc(row, func(y float64) bool { return x == y || x/y <= factor && x/y >= 1/factor })
	}) >= 0.5
}

// isStray reports whether the column has nothing in common with the others. One that is mostly
// about 0 is more likely the error of the best algorithm.
func (c suspect) isStray() bool {
	return describe.Median(finite(c.values)) > aboutZero && !isAlgorithmName(c.header) &&
		!c.isNear(3) && !c.followsOthers()
}

// followsOthers reports whether the column tends to rise where the others do, from one row to the next.
// A few rows cannot show that it does not.
func (c suspect) followsOthers() bool {
	const fewestMoves = 6
	with, against := c.moves()
	return with+against < fewestMoves || with >= 2*against
}

// moves counts how often the column moves with the others from one row to the next, and how often against them.
func (c suspect) moves() (with, against int) {
	for i := 1; i < min(len(c.values), 1000); i++ {
		agreement := (c.values[i] - c.values[i-1]) * (describe.Median(c.row(i)) - describe.Median(c.row(i-1)))
		if agreement > 0 {
			with++
		} else if agreement < 0 {
			against++
		}
	}
	return with, against
}

// isSummary reports whether the column is the best, the worst or the mean of its row.
func (c suspect) isSummary() bool {
	if extremeRole.has(c.header) {
		return c.share(func(x float64, row []float64) bool { return slices.Contains(row, x) }) == 1
	}
	if len(wordsOf(c.header)) > 1 && summaryRole.makesUp(c.header) && !extremeRole.isIn(c.header) {
		return true // as "Average rank"
	}
	// An algorithm between two close rivals is their mean too, to its last digit. So the rows must be spread out.
	isMean := func(x float64, row []float64) bool { return math.Abs(x-describe.Mean(row)) <= lastDigit(x) }
	isSpread := func(x float64, row []float64) bool { return slices.Max(row)-slices.Min(row) > 20*lastDigit(x) }
	return c.ends && len(c.others) > 2 && len(c.values) > 4 && c.share(isMean) == 1 && c.share(isSpread) > 0.5
}

// annotates reports whether the column is an extra measure of just one algorithm, such as "GA gap".
func (c suspect) annotates(others []string) bool {
	algorithm, measure := splitHeader(c.header)
	return (isEffort(measure) || costRole.isIn(measure)) && slices.Contains(others, strings.TrimSpace(algorithm))
}

// isSetting reports whether the column repeats a few values that have nothing
// to do with the results, as a population size of 50, 60 or 70 does.
func (c suspect) isSetting() bool {
	const fewestRows = 4
	// A column with zeros is more likely the error of an exact method.
	if len(c.values) < fewestRows || slices.ContainsFunc(c.values, func(x float64) bool { return !(x > 0) }) {
		return false
	}
	levels, repeated := levelsOf(c.values)
	if 2*repeated <= levels || levels == 1 && !c.leads {
		return false
	}
	// Results that are small whole numbers repeat too, but then so do those of the other algorithms.
	for _, other := range c.others {
		if theirs, _ := levelsOf(other); 2*theirs > 3*levels {
			return c.share(func(x float64, row []float64) bool { return isApart(x, row, 1.25) }) >= 0.75
		}
	}
	return false
}

// mayBeSize reports whether the column could be a size with a header that is not known.
func (c suspect) mayBeSize() bool {
	isFraction := func(x float64) bool { return x != math.Floor(x) }
	small := func(x float64, row []float64) bool { return x > 1 && !isFraction(x) && 3*x < slices.Min(row) }
	return c.leads && len(c.values) > 2 && c.share(small) >= 0.75 && !slices.ContainsFunc(c.values, isFraction) &&
		!isAlgorithmName(c.header)
}

// isCountAmongShares reports whether the column has large whole numbers where most others lie between 0 and 1.
func (c suspect) isCountAmongShares() bool {
	amongShares := func(x float64, row []float64) bool {
		shares := slices.DeleteFunc(slices.Clone(row), func(y float64) bool { return y <= 0 || y >= 1 })
		return x > 10 && x == math.Floor(x) && len(shares) > 1 && 2*len(shares) > len(row)
	}
	return len(c.values) > 2 && c.share(amongShares) >= 0.75
}

func isApart(x float64, row []float64, factor float64) bool {
	return x*factor < slices.Min(row) || x > factor*slices.Max(row)
}

// levelsOf counts the different values, and those that occur more than once.
func levelsOf(values []float64) (levels, repeated int) {
	sorted := describe.Sorted(finite(values))
	for i, x := range sorted {
		if i == 0 || x != sorted[i-1] {
			levels++
		} else if i == 1 || x != sorted[i-2] {
			repeated++
		}
	}
	return levels, repeated
}
