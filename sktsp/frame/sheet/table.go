package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
	"github.com/sktsp/sktsp/sktsp/frame"
)

// table makes the frame of a header and its rows of data.
func (in *reading) table(header tabular.Row, rows []tabular.Row) (*frame.Frame, error) {
	columns, err := in.namedColumns(header, rows)
	if err != nil {
		return nil, err
	}
	if !in.keepDeviations {
		columns = in.dropDeviations(columns)
	}
	var numeric []*tabular.Column
	for k, c := range columns {
		if err := in.classify(c, rows, k == 0); err != nil {
			return nil, err
		}
		if c.numeric {
			numeric = append(numeric, c.Column)
		}
	}
	if err := in.ChooseDecimal(numeric, rows); err != nil {
		return nil, err
	}
	in.fillDown(columns, rows)
	converter := in.newConverter(columns, rows)
	var made []frame.Column
	for _, c := range columns {
		if !c.numeric {
			made = append(made, frame.Strings(c.name, c.texts(rows)))
			continue
		}
		values, err := converter.floats(c)
		if err != nil {
			return nil, err
		}
		made = append(made, c.numbers(rows, values))
		if in.keepDeviations {
			made = append(made, c.deviations(rows)...)
		}
	}
	in.reportCells(converter)
	f := frame.New(made...)
	return f, f.Err()
}

// namedColumns drops the columns with neither name nor content, and names the rest.
func (in *reading) namedColumns(header tabular.Row, rows []tabular.Row) ([]*column, error) {
	width := len(header.Cells)
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	var all []*column
	for j, c := range tabular.Survey(rows, width) {
		if name := header.At(j).Text; name != "" || c.Filled.Count > 0 {
			all = append(all, &column{Column: c, name: name})
		}
	}
	if len(all) > 1 && all[0].isIndex(all[1:], rows) {
		in.Note("left out column %s, which only numbers the rows", tabular.Letters(all[0].At))
		all = all[1:]
	}
	hasInstance := slices.ContainsFunc(all, func(c *column) bool { return strings.EqualFold(c.name, "instance") })
	seen := map[string]*column{}
	for k, c := range all {
		switch {
		case c.name != "":
		case k == 0 && !hasInstance:
			c.name = "instance"
			in.Note(`column %s has no name; called it "instance"`, tabular.Letters(c.At))
		case k > 0 && c.Numbers.Count > 0, in.isPushedOut(all[:k], c, len(rows)):
			return nil, in.unnamed(rows[c.Filled.First].Describe(c.At), header)
		default:
			c.name = "column " + tabular.Letters(c.At)
		}
		if other, twice := seen[c.name]; twice {
			hint := "rename one, or point to the names with --header-row"
			if between := k - slices.Index(all, other); between < c.At-other.At { // an empty column parts them
				hint = "if tables stand side by side, give each a sheet or a file of its own; or " + hint
			}
			return nil, fmt.Errorf("cells %s and %s both name a column %s: %s",
				header.Place(other.At), header.Place(c.At), quote(c.name), hint)
		}
		seen[c.name] = c
	}
	return all, nil
}

// isPushedOut reports whether a column with no name may be there because a decimal comma has split a number before
// it. It then has a cell in every row, and follows two columns of whole numbers.
func (in *reading) isPushedOut(before []*column, c *column, rows int) bool {
	isWhole := func(c *column) bool { return c.Numbers.Count == rows && !c.HasFractions() }
	n := len(before)
	return in.Separator == "," && c.Filled.Count == rows && n > 2 && isWhole(before[n-1]) && isWhole(before[n-2]) &&
		(before[n-1].Padded.Count > 0 || outcomeNames.Has(before[n-1].name))
}

func (in *reading) unnamed(cell string, header tabular.Row) error {
	hint := "name it, or point to the names with --header-row"
	if in.Separator == "," {
		hint = "name it or, if a number there has a comma in it, put that in quotes; " +
			"--delimiter and --header-row overrule what was detected"
	}
	return fmt.Errorf("%s is in a column that has no name in row %d: %s", cell, header.Line, hint)
}

var deviationWords = tabular.Words(`sd, std, stdev, stddev, std dev, std. dev, mark`)

// dropDeviations leaves out "A sd" and "A mark" beside a column "A", which would otherwise pass for algorithms.
func (in *reading) dropDeviations(columns []*column) []*column {
	names := map[string]bool{}
	for _, c := range columns {
		names[c.name] = true
	}
	var dropped tabular.Tally
	columns = slices.DeleteFunc(columns, func(c *column) bool {
		for i, r := range c.name {
			if (r == ' ' || r == '_') && deviationWords.Has(strings.Trim(c.name[i+1:], "()")) && names[c.name[:i]] {
				dropped.Add(func() string { return quote(c.name) })
				return true
			}
		}
		return false
	})
	in.Report(dropped, "left out the deviations or marks in column %s")
	return columns
}

// fillDown repeats a label that a long table gives once for a run of rows, as merged cells do. A column that spells
// out any repeat has real gaps instead.
func (in *reading) fillDown(columns []*column, rows []tabular.Row) {
	labels := slices.IndexFunc(columns, func(c *column) bool { return c.numeric })
	if labels < 0 {
		labels = len(columns) - 1
	}
	// From the inside out, since a row that lacks its outer label may lack the next one too.
	for k := labels - 1; k >= 0; k-- {
		c, next := columns[k], columns[k+1]
		if c.Filled.Count == len(rows) || c.Filled.Count == 0 || c.Filled.First > 0 ||
			next.numeric && !next.restartsWith(c, rows) {
			continue
		}
		texts, inner, merged := c.texts(rows), next.texts(rows), true
		for i := 1; i < len(rows) && merged; i++ {
			merged = texts[i] == "" && inner[i] != "" || texts[i] != "" && texts[i] != texts[i-1]
		}
		if merged {
			c.merged = true
			in.Note("filled the empty cells of column %s with the label above them", quote(c.name))
		}
	}
}
