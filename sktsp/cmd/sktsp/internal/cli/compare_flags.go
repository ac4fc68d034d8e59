package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/sktsp/sktsp/sktsp/frame/sheet"
	"github.com/sktsp/sktsp/sktsp/stats"
)

// resultFlags are the flags of every command that reads tables of results.
// A command calls register, and then either results, or tables and layout.
type resultFlags struct {
	higher, transpose, dropMissing                               bool
	algorithms, instanceColumns, algorithmColumns, where, sheets []string
	valueColumn, runColumn, fileNames, failed                    string
	sheet                                                        sheet.Options

	files []string // those that tables read, so that no output replaces one
}

func (f *resultFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.higher, "higher-is-better", false, "the results are maximised")
	flags.StringSliceVar(&f.algorithms, "algorithms", nil, "read only these `names`")
	flags.StringSliceVar(&f.instanceColumns, "instance-column", nil, "the `column`, or columns, naming the instance")
	flags.StringSliceVar(&f.algorithmColumns, "algorithm-column", nil,
		"the `column`, or columns, naming the algorithm in a long table")
	flags.StringVar(&f.valueColumn, "value-column", "",
		"the `column` of results in a long table, or the measure (such as best) if each algorithm has several")
	flags.StringVar(&f.runColumn, "run-column", "", "the `column` that numbers the runs")
	flags.StringVar(&f.fileNames, "file-names", "",
		"what the names of the files mean, as a `pattern`: {algorithm}_{instance} (default: detected)")
	flags.StringArrayVar(&f.where, "where", nil, "keep only the rows with `column=value`; may be repeated")
	flags.BoolVar(&f.transpose, "transpose", false, "a row is an algorithm, and a column an instance")
	flags.BoolVar(&f.dropMissing, "drop-missing", false, "leave out empty runs and incomplete instances, and list them")
	flags.StringVar(&f.failed, "failed", "", "`worst` ranks failures (inf, timeout, DNF) last")

	flags.StringArrayVar(&f.sheets, "sheet", nil,
		"the workbook's sheet, by `name` or by number from 1; repeat it to join several, or give '*' for all")
	flags.IntVar(&f.sheet.HeaderRow, "header-row", 0, "the `row` of the header, from 1 (default: detected)")
	flags.StringVar(&f.sheet.Delimiter, "delimiter", "",
		"a `character`, or tab, space, comma or semicolon (default: detected)")
	flags.StringVar(&f.sheet.Decimal, "decimal", "", "the decimal `mark`: point or comma (default: detected)")
	flags.StringVar(&f.sheet.Encoding, "encoding", "", "the text's `encoding`, such as windows-1252 (default: detected)")
}

// options checks the flags and turns them into those of package stats.
func (f *resultFlags) options() ([]stats.Option, error) {
	opts := []stats.Option{
		stats.Algorithms(trimAll(f.algorithms)...),
		stats.InstanceColumn(trimAll(f.instanceColumns)...),
		stats.AlgorithmColumn(trimAll(f.algorithmColumns)...),
		stats.ValueColumn(f.valueColumn),
		stats.RunColumn(f.runColumn),
		stats.FileNames(f.fileNames),
	}
	if f.higher {
		opts = append(opts, stats.HigherIsBetter())
	}
	if f.transpose {
		opts = append(opts, stats.Transpose())
	}
	if f.dropMissing {
		opts = append(opts, stats.DropMissing())
	}
	if strings.EqualFold(f.failed, "worst") {
		opts = append(opts, stats.FailedWorst())
	} else if f.failed != "" {
		return nil, usagef("--failed is %q; want worst", f.failed)
	}
	for _, condition := range f.where {
		if !strings.Contains(condition, "=") {
			return nil, usagef("--where is %q; want column=value", condition)
		}
	}
	if err := f.sheet.Validate(); err != nil {
		return nil, usageError{err}
	}
	return opts, nil
}

// results reads the files as instances × algorithms × runs, and says on standard
// error what it read. It also returns the tables, for a caller that wants more of them.
func (f *resultFlags) results(cmd *cobra.Command, paths []string) (*stats.Results, []stats.Source, error) {
	sources, notes, err := f.resultTables(cmd, paths)
	printRemarks(cmd.ErrOrStderr(), "note", notes) // even before an error, which an assumption may have caused
	if err != nil {
		return nil, nil, err
	}
	results, err := f.layout(sources)
	if err != nil {
		return nil, nil, err
	}
	printRemarks(cmd.ErrOrStderr(), "note", results.Notes)
	printRemarks(cmd.ErrOrStderr(), "read", []string{results.String()})
	printRemarks(cmd.ErrOrStderr(), "warning", results.Warnings)
	return results, sources, nil
}

// layout finds the results in tables, and prints nothing. Further options
// overrule the flags: stats.ValueColumn("best") reads another measure.
func (f *resultFlags) layout(sources []stats.Source, further ...stats.Option) (*stats.Results, error) {
	opts, err := f.options()
	if err != nil {
		return nil, err
	}
	return stats.ReadResults(sources, append(opts, further...)...)
}

func trimAll(names []string) []string {
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}
