package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/tabular"
)

// summaries might name an instance, unless they close the table.
var summaries = tabular.Words(`avg, mean, means, overall, sum, median, geomean, geometric mean, min, minimum, max, maximum,
	best, worst, sd, std, stdev, stddev, std dev, std. dev, standard deviation, count, rank, ranks, ranking, mean rank,
	avg rank, avg. rank, friedman rank, p-value, p value, wins, losses, ties, w/t/l, w/l/t, win/tie/loss,
	+/=/-, +/-/=, +/=/−, +/−/=, +/≈/-, +/≈/−, +/-/≈, +/−/≈,
	mittelwert, durchschnitt, summe, gesamt, moyenne, somme, media, média, promedio, totale, gemiddelde, średnia, purata,
	среднее, итого, 平均, 平均值, 合计, 合計, 평균`)

var (
	countPhrase    = regexp.MustCompile(`(?i)^(#|no\.?|number|num\.?) ?(of )?(best|wins|optim|solved)`)
	winsTiesLosses = regexp.MustCompile(`^[(\[]?\d+ ?[/|] ?\d+ ?[/|] ?\d{1,3}[)\]]?$`)
)

// body returns the rows of data, less repeats of the header, summaries such as "Average", and the remarks under a
// table.
func (in *reading) body(header tabular.Row, rows []tabular.Row) []tabular.Row {
	end := len(rows)
	for end > 1 && (isRemark(header, rows[end-1]) || isSummary(rows[end-1]) || hasScore(rows[end-1]) && !hasScore(rows[0])) {
		end--
	}
	end = startOfClosingBlock(rows, end)
	// A word that also labels earlier rows, as a solver called "best" would, is data.
	closing, solvers := map[string]bool{}, tabular.CompetitorNames.Has(header.At(0).Text)
	for _, r := range rows[end:] {
		closing[label(r)] = solvers || !isTotal(label(r))
	}
	if end < len(rows) && slices.ContainsFunc(rows[:end], func(r tabular.Row) bool { return closing[label(r)] }) {
		end = len(rows)
	}
	var repeats, summary, remarks tabular.Tally
	kept := rows[:0]
	for i, r := range rows {
		switch {
		case slices.ContainsFunc(in.HeaderRows, func(h tabular.Row) bool { return slices.Equal(r.Cells, h.Cells) }):
			repeats.Row(r)
		case i >= end && isRemark(header, r):
			remarks.Row(r)
		case i >= end || !solvers && tabular.Totals.Has(r.Cells[0].Text):
			summary.Add(func() string { return fmt.Sprintf("row %d (%s)", r.Line, quote(label(r))) })
		default:
			kept = append(kept, r)
		}
	}
	in.Report(repeats, "skipped the repeated header in %s")
	in.Report(summary, "left out the summary in %s")
	in.Report(remarks, "left out the remark in %s")
	return kept
}

// startOfClosingBlock moves the end of the data up over a row such as "Difference", if that stands between two
// summaries, has no digit in its label as the instances all have, and lacks some values.
func startOfClosingBlock(rows []tabular.Row, end int) int {
	if end == len(rows) || end < 4 || !isSummary(rows[end-2]) {
		return end
	}
	numbered := func(r tabular.Row) bool { return strings.ContainsAny(r.FirstText(), "0123456789") }
	if between := rows[end-1]; numbered(between) || !numbered(rows[0]) || between.Filled() >= rows[0].Filled() {
		return end
	}
	for end--; end > 1 && isSummary(rows[end-1]); {
		end--
	}
	return end
}

// label returns the first cell of r that is a word, or "".
func label(r tabular.Row) string {
	for _, c := range r.Cells {
		if c.Kind == tabular.Text && c.IsWord() {
			return c.Text
		}
	}
	return ""
}

func isSummary(r tabular.Row) bool {
	name, _, _ := strings.Cut(label(r), " (")
	first, _, _ := strings.Cut(name, " ")
	return summaries.Has(name) || isTotal(name) || tabular.MeanWords.Has(first) || countPhrase.MatchString(name)
}

// hasScore reports whether r counts wins, ties and losses, as in 5/2/1.
func hasScore(r tabular.Row) bool {
	return slices.ContainsFunc(r.Cells, func(c tabular.Cell) bool { return winsTiesLosses.MatchString(c.Text) })
}

// isTotal reports whether name is a total, or a phrase such as "Average rank".
func isTotal(name string) bool {
	first, _, _ := strings.Cut(name, " ")
	return tabular.Totals.Has(name) || tabular.Totals.Has(first)
}

// isRemark tells a sentence under the table from an instance with no results.
func isRemark(header, r tabular.Row) bool {
	text := r.FirstText()
	return r.Filled() == 1 && header.Filled() > 1 && !r.HasNumber() &&
		(strings.Count(text, " ") > 1 || strings.Contains(text, ": ") || strings.IndexAny(text, "*#†") == 0)
}
