package tabular

import "slices"

// joinLevels makes one row of names of a header's levels. It adds those that it has no use for to skipped.
func (r *Reader) joinLevels(h head, skipped *Tally) Row {
	last := len(h.levels) - 1
	header := h.marked(last)
	for k := last - 1; k >= 0; k-- {
		groups := h.marked(k)
		if header.hasRepeats() {
			r.Note("joined rows %d and %d into the column names", groups.Line, header.Line)
		} else {
			skipped.Row(groups)
			r.Titles = append(r.Titles, groups.FirstText())
		}
		header = joinNames(groups, header)
	}
	header.Cells = slices.Clone(header.Cells)
	copy(header.Cells, h.index)
	return header
}

// marked returns a level. If its names are runs or instances, they say so, since a joined name such as "GA 3" would
// pass for an algorithm's.
func (h head) marked(k int) Row {
	level, axis := h.levels[k], h.axes[k]
	rowsAreRuns := len(h.index) == 1 && runNames.Has(h.index[0].Text)
	switch {
	case len(h.levels) == 1:
	case runNames.Has(axis) || level.countsInGroups():
		return level.tagged("run")
	case rowsAreRuns && LabelNames.Has(axis) && !CompetitorNames.Has(axis):
		return level.tagged("instance")
	}
	return level
}

// tagged makes "(run 3)" of "3", for each name that is no corner.
func (r Row) tagged(word string) Row {
	r.Cells = slices.Clone(r.Cells)
	for j, c := range r.Cells {
		if c.Text != "" && !isAxisName(c.Text) {
			r.Cells[j] = Cell{Text: "(" + word + " " + c.Text + ")"}
		}
	}
	return r
}

// joinNames makes one header of two rows. Names that repeat get their group's before them, so that "A" over
// "mean, sd" gives "A" and "A sd".
func joinNames(groups, names Row) Row {
	joined := Row{Line: names.Line, Cells: make([]Cell, max(len(groups.Cells), len(names.Cells)))}
	groups = alignGroups(groups, names)
	group, qualify := "", names.hasRepeats()
	for j := range joined.Cells {
		if text := groups.At(j).Text; text != "" {
			group = text
		}
		switch name := names.At(j).Text; {
		case name == "":
			joined.Cells[j] = groups.At(j)
		case !qualify || group == "" || name == group:
			joined.Cells[j].Text = name
		case MeanWords.Has(name):
			joined.Cells[j].Text = group
		default:
			joined.Cells[j].Text = group + " " + name
		}
	}
	return joined
}

// alignGroups moves each group's name to the first of its columns. People who do not merge cells type it over the
// middle one. The groups show in the names below, which repeat: each starts where the first repeated name does.
func alignGroups(groups, names Row) Row {
	var starts []int
	for j := 0; j < min(len(names.Cells), sample) && len(starts) < 2; j++ {
		starts = nil
		for k, c := range names.Cells {
			if c.Text != "" && c.Text == names.Cells[j].Text {
				starts = append(starts, k)
			}
		}
	}
	if len(starts) < 2 {
		return groups
	}
	aligned := Row{Line: groups.Line, Cells: make([]Cell, max(len(groups.Cells), len(names.Cells)))}
	copy(aligned.Cells, groups.Cells)
	ends := slices.Concat(starts[1:], []int{len(aligned.Cells)})
	for k, start := range starts {
		block := Row{Cells: aligned.Cells[start:ends[k]]}
		if block.Filled() != 1 {
			return groups
		}
		name := block.FirstText()
		clear(block.Cells)
		block.Cells[0].Text = name
	}
	return aligned
}
