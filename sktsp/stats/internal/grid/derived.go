package grid

import (
	"math"
	"slices"
)

// A column of gaps, differences or improvements is worked out from two others.
// Whatever it is called, the arithmetic gives it away.

// differenceRole says that a column may be such a one. Since an algorithm may be called Delta, the arithmetic must
// still hold.
var differenceRole = newRole(`delta diff difference improvement gain ratio speedup`)

// A formula holds a against b.
type formula func(a, b float64) float64

var formulas = []formula{
	func(a, b float64) float64 { return a - b },
	func(a, b float64) float64 { return a / b },
	func(a, b float64) float64 { return (a - b) / b },
	func(a, b float64) float64 { return 100 * (a - b) / b },
}

// isDerived reports whether a column follows, in every row, from two columns before it.
func (t *table) isDerived(column string) bool {
	const mostColumns, fewestRows = 40, 3
	earlier := those(t.Frame.Names()[:t.place(column)], t.Frame.Numeric)
	if len(earlier) > mostColumns || t.Frame.Len() < fewestRows {
		return false
	}
	head := func(column string) []float64 {
		values, _ := t.numbers(column)
		return values[:min(len(values), 200)]
	}
	x, operands := head(column), make([][]float64, len(earlier))
	for i, name := range earlier {
		operands[i] = head(name)
	}
	announced := differenceRole.isIn(column)
	for i, a := range operands {
		for j, b := range operands {
			fits := func(f formula) bool { return follows(x, a, b, f) && (announced || isTelling(x, a, b)) }
			if i != j && slices.ContainsFunc(formulas, fits) {
				return true
			}
		}
	}
	return false
}

// follows reports whether x is f(a, b) in size, as far as the rounding of all three allows.
func follows(x, a, b []float64, f formula) bool {
	const roundingOfOperands = 0.01
	for i := range x {
		miss := math.Abs(math.Abs(x[i]) - math.Abs(f(a[i], b[i])))
		if miss > lastDigit(x[i])+roundingOfOperands*math.Abs(x[i]) {
			return false
		}
	}
	return true
}

// isTelling reports whether it says anything that x follows from a and b. It does not if x is much like a or b, or
// always the same share of a.
func isTelling(x, a, b []float64) bool {
	const unlike = 1.25
	var shares []float64
	for i := range x {
		size := math.Abs(x[i])
		if size > 0 && isApart(size, []float64{math.Abs(a[i])}, unlike) && isApart(size, []float64{math.Abs(b[i])}, unlike) {
			shares = append(shares, size/math.Abs(a[i]))
		}
	}
	return len(shares) >= max(2, len(x)/3) && slices.Max(shares) > unlike*slices.Min(shares)
}
