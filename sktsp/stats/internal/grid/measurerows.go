package grid

import (
	"fmt"
	"slices"

	"github.com/sktsp/sktsp/internal/words"
	"github.com/sktsp/sktsp/sktsp/frame"
)

// kindRole heads a column that says which measure each row holds, as jMetal's "IndicatorName" does.
var kindRole = newRole(`indicator metric measure statistic stat criterion`)

// keepOneRowEach applies where a column says which measure each row holds.
func (r *reader) keepOneRowEach(t *table) error {
	for _, header := range t.Frame.Names() {
		measures := r.measuresIn(t, header)
		if measures == nil {
			continue
		}
		if len(measures) == 1 {
			t.measure, t.measureColumn = measures[0], header
			if role(measures).names(t.valueName) && !t.has(t.valueName) {
				t.valueName = ""
			}
			continue
		}
		r.offer(measures...)
		pick := slices.IndexFunc(measures, meanRole.has)
		if found := except(measures, isEffort); pick < 0 && len(found) == 1 && objectiveRole.makesUp(found[0]) {
			pick = slices.Index(measures, found[0]) // as among the columns of a long table
		}
		if t.valueName != "" && !t.has(t.valueName) {
			pick, t.valueName = r.pickMeasure(measures), ""
			if pick < 0 {
				return fmt.Errorf("%q is neither a column nor one of the measures %s in column %q",
					r.ValueColumn, words.Quoted(measures), header)
			}
		}
		if pick < 0 {
			return fmt.Errorf("column %q has the measures %s; choose one, as with --where %q or with %s",
				header, words.Quoted(measures), header+"="+measures[0], words.Setting("value-column"))
		}
		t.keepRows(header, measures[pick])
		r.notef(t, "of the measures %s in column %q, the rows of %q are compared; choose another with %s",
			words.Quoted(measures), header, measures[pick], words.Setting("value-column"))
		break
	}
	return t.Frame.Err()
}

// measuresIn returns the labels of a column if they are measures, or else nil.
func (r *reader) measuresIn(t *table, header string) []string {
	named := role(slices.Concat(r.AlgorithmColumns, r.InstanceColumns, []string{r.RunColumn}))
	if t.Frame.Numeric(header) || algorithmRole.has(header) || instanceRole.has(header) || named.names(header) {
		return nil
	}
	measures := names{fold: true}
	for _, cell := range t.texts(header) {
		measures.number(cell)
		if len(measures.list) > mostLevels || cell == "" {
			return nil
		}
	}
	list := measures.list
	summaries := slices.ContainsFunc(list, meanRole.has) && slices.ContainsFunc(list, companionRole.has)
	// Our own column "metric" says how a length was measured, and names no measure.
	ours := all(list, role{"tsplib", "exact"}.has)
	known := summaries || all(list, isMeasure) || kindRole.isIn(header) && !ours && !t.holdsNumbers(header)
	if !known || all(list, statusRole.has) || 2*len(list) > t.Frame.Len() {
		return nil
	}
	return list
}

// keepRows keeps the rows of one measure, and drops the column that named it.
func (t *table) keepRows(column, measure string) {
	cells := t.texts(column)
	var origin []int
	t.Frame = t.Frame.Filter(func(row frame.Row) bool {
		keep := role{measure}.names(cells[row.Index()])
		if keep {
			origin = append(origin, t.dataRow(row.Index())-1)
		}
		return keep
	}).Drop(column)
	t.measure, t.origin = measure, origin
	clear(t.counts)
}
