package cli

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sktsp/sktsp/internal/words"
	"github.com/sktsp/sktsp/sktsp/frame"
	"github.com/sktsp/sktsp/sktsp/frame/sheet"
	"github.com/sktsp/sktsp/sktsp/stats"
)

// resultTables is tables for a command that wants instances × algorithms. If the first sheet of a file holds
// one instance or one algorithm, and others with the same columns hold more, it reads them all.
func (f *resultFlags) resultTables(cmd *cobra.Command, paths []string) ([]stats.Source, []string, error) {
	sources, notes, err := f.tables(cmd, paths)
	if err != nil || len(f.sheets) > 0 || len(sources) > 1 {
		return sources, notes, err
	}
	if all, allNotes := f.likeSheets(sources[0]); len(all) > 1 && f.addsResults(sources, all) {
		note := fmt.Sprintf("%s: read the %s that have the same columns; --sheet picks one",
			sources[0].Name, words.Count(len(all), "table"))
		return all, append([]string{note}, allNotes...), nil
	}
	return sources, notes, nil
}

// likeSheets reads the sheets of a file that have the columns of its first table.
func (f *resultFlags) likeSheets(first stats.Source) (like []stats.Source, notes []string) {
	const mostRows = 20_000 // a longer table is no single instance or algorithm, and not worth reading twice
	table := frame.From(first.Table)
	info, err := os.Stat(first.Name)
	if err != nil || !info.Mode().IsRegular() || table.Len() > mostRows {
		return nil, nil
	}
	names, _ := sheet.Sheets(first.Name) // with an error there are none
	for _, name := range names {
		source, more, err := f.read(nil, first.Name, name, true, false)
		if err == nil && slices.Equal(frame.From(source.Table).Names(), table.Names()) {
			like, notes = append(like, source), addNotes(notes, more)
		}
	}
	return like, notes
}

// addsResults reports whether all the tables give several instances or algorithms where the first gives one.
func (f *resultFlags) addsResults(first, all []stats.Source) bool {
	one, err := f.layout(first)
	if err != nil {
		return false
	}
	// Rows that nothing names are runs if many sheets are alike. Two may be two measures, such as cost and time.
	mayBeRuns := one.Instances[0] == "row 1" && len(all) > 2
	if len(one.Instances) > 1 && len(one.Algorithms) > 1 && !mayBeRuns {
		return false
	}
	joined, err := f.layout(all)
	return err == nil && (mayBeRuns || len(one.Algorithms) == 1 && len(joined.Algorithms) > 1 ||
		len(joined.Algorithms) == len(one.Algorithms) && len(joined.Instances) > len(one.Instances))
}
