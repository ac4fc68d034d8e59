package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
)

// A Reader reads one file.
type Reader struct {
	Options
	MaxBytes int

	// ForInstance says that the table is one of cities. Its text only names them, so a doubtful encoding is worth
	// a note and not a stop. A list in JSON is then a city's coordinates or distances, and not a series of runs.
	ForInstance bool

	// NoThousands says that no number reaches 1000, as with degrees, so that 52,520 shows its decimal mark.
	NoThousands bool

	Notes     []string
	Where     string // the sheet or table that was read, to follow the file's name in an error
	Separator string // the delimiter in use, or "" if the format has none
	Text      string // of a file that was taken for delimited text, decoded

	Titles     []string // what names the table: its caption, its sheet, the rows above its header
	HeaderRows []Row    // those that Header made the names from, which a long table may repeat
}

// Grid returns the cells of a table. The content alone decides the format.
func (r *Reader) Grid(file io.Reader) (*Grid, error) {
	book, err := r.Open(file)
	if err != nil {
		return nil, err
	}
	return r.pick(book)
}

// Open finds the format of a file and the tables in it.
func (r *Reader) Open(file io.Reader) (Book, error) {
	content, err := readAll(file, r.MaxBytes)
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return r.openWorkbook(content)
	case bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("it is an old .xls workbook, or one with a password: save it as plain .xlsx or CSV")
	}
	text, err := r.decode(content)
	if err != nil {
		return nil, err
	}
	if r.Delimiter == "" {
		for _, open := range []func(string) (Book, error){r.openJSON, r.openMarkdown, r.openLaTeX} {
			if book, err := open(text); book != nil || err != nil {
				return book, err
			}
		}
	}
	if markup.MatchString(text[:min(len(text), headBytes)]) {
		return nil, errors.New("it is HTML or XML: save the table as CSV or .xlsx")
	}
	if r.Sheet != "" {
		r.Note("it is text, so --sheet does not apply")
		r.Sheet = ""
	}
	r.Text = text
	g, err := r.delimited(text)
	return tables{{grid: g}}, err
}

var markup = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html|table)`)

func (r *Reader) openWorkbook(content []byte) (Book, error) {
	if Extras.OpenWorkbook == nil {
		return nil, errNoExtras
	}
	if r.Encoding != "" || r.Delimiter != "" {
		r.Note("a workbook needs no --encoding or --delimiter")
	}
	return Extras.OpenWorkbook(content)
}

// readAll reads in pieces, so that refusing a long stream copies none of it.
func readAll(r io.Reader, limit int) ([]byte, error) {
	errTooLarge := fmt.Errorf("it is past the limit of %d MiB", limit>>20)
	size := 4096
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		switch info, err := file.Stat(); {
		case err != nil: // reading will tell
		case info.IsDir():
			return nil, errors.New("it is a folder, not a file")
		case info.Size() > int64(limit):
			return nil, errTooLarge
		default:
			size += int(max(info.Size(), 0))
		}
	}
	var pieces [][]byte
	for total := 0; ; size = min(2*size, 8<<20) {
		piece := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		n, err := piece.ReadFrom(io.LimitReader(r, int64(size)))
		pieces = append(pieces, piece.Bytes())
		total += int(n)
		switch {
		case err != nil:
			return nil, err
		case total > limit:
			return nil, errTooLarge
		case int(n) == size: // there may be more
		case len(pieces) == 1:
			return pieces[0], nil
		default:
			return slices.Concat(pieces...), nil
		}
	}
}
