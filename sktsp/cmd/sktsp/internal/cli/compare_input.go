package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sktsp/sktsp/sktsp/frame"
	"github.com/sktsp/sktsp/sktsp/frame/sheet"
	"github.com/sktsp/sktsp/sktsp/stats"
)

// tables reads the files, folders and patterns, or standard input if there are
// none, and applies --where. It prints nothing. The notes count even after an error.
func (f *resultFlags) tables(cmd *cobra.Command, paths []string) (sources []stats.Source, notes []string, err error) {
	return f.tablesOf(cmd, paths, "runs.csv")
}

// tablesOf is tables, given which file to take from a folder that `sktsp run --out` wrote.
func (f *resultFlags) tablesOf(cmd *cobra.Command, paths []string, ours string) ([]stats.Source, []string, error) {
	if _, err := f.options(); err != nil {
		return nil, nil, err
	}
	if len(paths) == 0 {
		if file, ok := cmd.InOrStdin().(*os.File); ok && isCharacterDevice(file) {
			return nil, nil, usagef("%s needs a file of results, or a table on standard input", cmd.Name())
		}
		paths = []string{"-"}
	}
	files, notes, err := resultFiles(paths, ours)
	if err != nil {
		return nil, notes, err
	}
	f.files = files
	wantCurves := ours == "traces.csv"
	var sources []stats.Source
	for i, path := range files {
		if slices.Contains(files[:i], path) {
			return nil, notes, usagef("%s is given twice", path)
		}
		sheets, err := f.sheetsOf(path)
		if err != nil {
			return nil, notes, err
		}
		for _, name := range sheets {
			source, more, err := f.read(cmd.InOrStdin(), path, name, len(sheets) > 1, wantCurves)
			notes = addNotes(notes, more)
			if err != nil {
				return nil, notes, err
			}
			sources = append(sources, source)
		}
	}
	return sources, notes, nil
}

// sheetsOf returns the sheets to read from a file; "" is the one that is detected.
func (f *resultFlags) sheetsOf(path string) ([]string, error) {
	every := slices.Equal(f.sheets, []string{"*"})
	if path == "-" && (every || len(f.sheets) > 1) {
		return nil, usagef("several sheets need a file, not standard input")
	}
	sheets := f.sheets
	if every {
		var err error
		sheets, err = sheet.Sheets(path)
		if err != nil {
			return nil, err
		}
	}
	if len(sheets) == 0 {
		return []string{""}, nil
	}
	return sheets, nil
}

// addNotes keeps a folder of like files from giving each note many times.
func addNotes(notes, more []string) []string {
	const mostAlike = 3
	for _, note := range more {
		_, what, _ := strings.Cut(note, ": ")
		alike := 0
		for _, earlier := range notes {
			if strings.HasSuffix(earlier, ": "+what) {
				alike++
			}
		}
		if alike < mostAlike {
			notes = append(notes, note)
		} else if alike == mostAlike {
			notes = append(notes, "further files: "+what)
		}
	}
	return notes
}

// read reads one table. One of several sheets is called FILE/SHEET, so that an
// algorithm can be named after it.
func (f *resultFlags) read(stdin io.Reader, path, sheetName string, several, wantCurves bool) (stats.Source, []string, error) {
	options := f.sheet
	options.Sheet, options.Caption = sheetName, true // a caption may name the measure
	var table *frame.Frame
	var notes []string
	var err error
	if path == "-" {
		path = "standard input"
		table, notes, err = sheet.Read(stdin, path, options)
	} else {
		table, notes, err = sheet.ReadFile(path, options)
	}
	if errors.Is(err, sheet.ErrNoHeader) && (len(f.files) > 1 || several) {
		if list, more := readHeadless(path, options, wantCurves); list != nil {
			table, notes, err = list, more, nil
		}
	}
	if err != nil {
		return stats.Source{}, notes, err
	}
	source := stats.Source{Name: path}
	if several {
		source.Name += "/" + sheetName
		for i, note := range notes {
			notes[i] = source.Name + strings.TrimPrefix(note, path)
		}
	}
	source.Table, err = keepWhere(table, f.where)
	if err != nil {
		err = fmt.Errorf("%s: %w", source.Name, err)
	}
	return source, notes, err
}

// isCharacterDevice reports a terminal, or the null device that stands in for one.
func isCharacterDevice(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
