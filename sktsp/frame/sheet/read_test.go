package sheet_test

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/sktsp/sktsp/sktsp/frame"
	"github.com/sktsp/sktsp/sktsp/frame/sheet"
)

const (
	head  = "instance,A,B\n"
	body  = "köln,22932.2,12.3\npla,520000000,7\n"
	clean = head + body
)

func encode(e encoding.Encoding, s string) string {
	out, err := e.NewEncoder().String(s)
	if err != nil {
		panic(err)
	}
	return out
}

// flat writes a frame's records with commas and no quoting.
func flat(f *frame.Frame) string {
	var s strings.Builder
	for _, record := range f.Records() {
		s.WriteString(strings.Join(record, ",") + "\n")
	}
	return s.String()
}

type saved struct {
	name, file string
	options    sheet.Options
	want       string // the table; clean if empty
	note       string // part of a note; no note at all if empty
}

var savedFiles = []saved{
	{name: "clean", file: clean},
	{name: "sums beside the table", file: "instance,A,B\nköln,22932.2,12.3,,total,22944.5\npla,520000000,7\n", note: "beside the table"},
	{name: "byte-order mark", file: "\ufeff" + clean},
	{name: "CRLF", file: strings.ReplaceAll(clean, "\n", "\r\n")},
	{name: "CR, none at the end", file: strings.TrimSpace(strings.ReplaceAll(clean, "\n", "\r"))},
	{name: "UTF-16 with tabs", file: encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(clean, ",", "\t")), note: "UTF-16"},
	{name: "unmarked UTF-16", file: encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean), note: "UTF-16"},
	{name: "Windows-1252", file: encode(charmap.Windows1252, clean), note: `Windows-1252, which gives "köln" in row 2`},
	{name: "one stray byte", file: "n,é\nk\xf6ln,1\n", want: "n,é\nköln,1\n", note: "Windows-1252"},
	{name: "named code page", file: encode(charmap.Windows1251, "n,A\nМосква,1\n"), options: sheet.Options{Encoding: "cp1251"}, want: "n,A\nМосква,1\n"},
	{name: "Shift JIS", file: encode(japanese.ShiftJIS, "n,A\n表ポ,1\n"), options: sheet.Options{Encoding: "cp932"}, want: "n,A\n表ポ,1\n"},
	{name: "a mark overrules the flag", file: "\ufeff" + clean, options: sheet.Options{Encoding: "latin1"}},
	{name: "separate accents", file: strings.Replace(clean, "ö", "o\u0308", 1)},
	{name: "decimal commas", file: "instance;A;B\nköln;22932,2;12,3\npla;5,2E+08;7\n", note: `decimal mark, as in cell B2 ("22932,2")`},
	{name: "quoted decimal commas", file: head + `köln,"22932,2","12,3"` + "\npla,520000000,7\n", note: "decimal mark"},
	{name: "thousands commas", file: head + `köln,"22,932.2",12.3` + "\n" + `pla,"520,000,000",7`, note: "thousands separators of cell B2"},
	{name: "thousands points", file: "instance;A;B\nköln;22.932,2;12,3\npla;520.000.000;7\n", note: "thousands"},
	{name: "thousands spaces", file: "instance;A;B\nköln;22\u00a0932,2;12,3\npla;520\u202f000\u202f000;7\n", note: "thousands"},
	{name: "Swiss and Indian thousands", file: "instance\tA\tB\nköln\t22’932.2\t12.3\npla\t52,00,00,000\t7\n", note: "thousands"},
	{name: "another column settles 1.234", file: "n;A;B\nx;1.234;2,5\n", want: "n,A,B\nx,1234,2.5\n", note: "thousands"},
	{name: "the flag settles 1,234", file: "n;A\nx;1,234\n", options: sheet.Options{Decimal: "comma"}, want: "n,A\nx,1.234\n", note: "semicolons"},
	{name: "1.234 among tabs", file: "n\tA\nx\t1.234\n", want: "n,A\nx,1.234\n", note: "--decimal comma"},
	{name: "1.234 among commas", file: "n,A\nx,1.234\n", want: "n,A\nx,1.234\n"},
	{name: "a mark for each column", file: "n;A;B\nx;1.5;2,5\n", want: "n,A,B\nx,1.5,2.5\n", note: "its own decimal mark"},
	{name: "exponents", file: head + "köln,2.29322E+04,1.23e1\npla,5.2E+08,7\n"},
	{name: "powers of ten", file: head + "köln,2.29322 × 10^4,123x10^-1\npla,5.2D+08,7\n"},
	{name: "comments", file: "# seed=1, runs=30, a, b\n" + head + "## small\n" + body, note: "comment in row 1"},
	{name: "NumPy's header", file: "# by hand\n# instance A B\n" + strings.ReplaceAll(body, ",", " "), note: "comment in row 1"},
	{name: "a column called #", file: "# n A\n1 x 2\n2 y 3\n", want: "#,n,A\n1,x,2\n2,y,3\n", note: "blanks"},
	{name: "headings", file: head + "Small instances,,\n" + body, note: `row 2 ("Small instances")`},
	{name: "closing counts", file: clean + "Avg. gap,1,2\nNo. of wins,1,1\n#best,1,1\n", note: "summary in row 4"},
	{name: "pandas' pivot", file: ",length,length\nsolver,A,B\ninstance,,\n" + body, note: "took row 2"},
	{name: "signs and wide digits", file: "n,A,B,C\nx,−1.5,１２．５,inf\n", want: "n,A,B,C\nx,-1.5,12.5,+Inf\n"},
	{name: "deviations", file: head + "köln,22932.2 ± 603.7,12.3+/-0.4\npla,5.2E+08 (1.1E+06),7 ± 0 (+)\n", note: "value alone"},
	{name: "marks", file: head + "köln,**22932.2**,12.3*\npla,520000000 ≈,7 -\n", note: "value alone"},
	{name: "percentages", file: "n,A\nx,1.5%\ny,2 %\n", want: "n,A\nx,1.5\ny,2\n", note: "percent sign"},
	{name: "title", file: "\"Best\" results, 5\" disk\n\n" + clean, note: "took row 3 for the header"},
	{name: "padded title", file: "Results,,\nRuns,50,\n,,\n" + clean, note: "took row 4"},
	{name: "header by flag", file: "a,b,c\n" + clean, options: sheet.Options{HeaderRow: 2}},
	{name: "group names", file: ",Ours,Ours\n" + clean, note: "took row 2"},
	{name: "merged names", file: "instance,A,,B,\n,mean,sd,mean,sd\nköln,22932.2,1,12.3,1\npla,520000000,1,7,1\n", note: "joined rows 1 and 2"},
	{name: "units", file: head + ",(km),[km]\n" + body, note: "units in row 2"},
	{name: "dashes for units", file: head + ",-,-\n" + body, note: "units in row 2"},
	{name: "numbers as names", file: "instance,10,20\nx,1,2\n", want: "instance,10,20\nx,1,2\n"},
	{name: "empty rows and columns", file: "\n,instance,A,,B,\n  \n,köln,22932.2,,12.3,\n,,,,,\n,pla,520000000,,7,\n\n"},
	{name: "blanks", file: "instance , A, B\n \"köln\" , 22932.2 , 12.3\npla,520000000,7\n"},
	{name: "average", file: clean + "\nAverage:,2,#DIV/0!\n+/=/-,1/0/1,\nSource: our runs\n", note: `summary in row 5 ("Average:"), row 6`},
	{name: "a solver called best", file: "solver,x\nbest,1\na,2\nbest,3\n", want: "solver,x\nbest,1\na,2\nbest,3\n"},
	{name: "a solver called average", file: "solver,x\naverage,1\na,2\n", want: "solver,x\naverage,1\na,2\n"},
	{name: "two files in one", file: head + "köln,22932.2,12.3\n" + head + "pla,520000000,7\n", note: "repeated header in row 3"},
	{name: "Excel's hint", file: "sep=:\n" + strings.ReplaceAll(clean, ",", ":")},
	{name: "delimiter by flag", file: strings.ReplaceAll(clean, ",", "¦"), options: sheet.Options{Delimiter: "¦"}},
	{name: "Markdown", file: "```\n| instance | A | B |\n|:--|--:|--:|\n| köln | 22932.2 | 12.3 |\n| pla | 520000000 | 7 |\n```\n"},
	{name: "R's write.table", file: "\"A\" \"B\"\n\"köln\"  22932.2 12.3\n\"pla\" 5.2e+08 7\n", note: "one cell short"},
	{name: "R's write.csv", file: `"","A","B"` + "\n" + body, note: `called it "instance"`},
	{name: "pandas' index", file: ",instance,A,B\n0,köln,22932.2,12.3\n1,pla,520000000,7\n", note: "only numbers the rows"},
	{name: "an index after a sort", file: ",solver,x\n7,A,1\n2,B,2\n", want: "solver,x\nA,1\nB,2\n", note: "only numbers the rows"},
	{name: "an index after a join", file: ",x,problem\n0,1,p\n0,2,q\n", want: "x,problem\n1,p\n2,q\n", note: "only numbers the rows"},
	{name: "an index before a size", file: ",n,Weise,x\n0,5,A,1\n1,5,B,2\n", want: "n,Weise,x\n5,A,1\n5,B,2\n", note: "only numbers the rows"},
	{name: "numbers that name instances", file: ",A,B\n7,1,2\n2,3,4\n", want: "instance,A,B\n7,1,2\n2,3,4\n", note: `called it "instance"`},
	{name: "names over the middle of their groups", file: ",,A,,,B\nn,best,mean,t,best,mean,t\np,1,2,3,4,5,6\nq,1,2,3,4,5,6\n",
		want: "n,A best,A,A t,B best,B,B t\np,1,2,3,4,5,6\nq,1,2,3,4,5,6\n", note: "joined rows 1 and 2"},
	{name: "a row between summaries", file: "n,A,B\nf1,1,2\nf2,3,4\nAverage,2,3\nDiffs,,1\nSD,1,1\n", want: "n,A,B\nf1,1,2\nf2,3,4\n", note: `row 5 ("Diffs")`},
	{name: "a cell of many lines", file: "n,code\nx,\"a b c\nd e f\ng h i\nj k l\nm n o\np q r\"\n", want: "n,code\nx,a b c d e f g h i j k l m n o p q r\n"},
	{name: "the number of algorithms in the corner", file: "2,A,B\np,1,2\n", want: "2,A,B\np,1,2\n"},
	{name: "an array of many lines", file: "n,v\nx,\"[1 2 3\n4 5 6\n7 8 9\n1 2 3\n4 5 6]\"\n", want: "n,v\nx,[1 2 3 4 5 6 7 8 9 1 2 3 4 5 6]\n"},
	{name: "merged labels", file: "instance,solver,x\np,A,1\n,B,2\nq,A,3\n", want: "instance,solver,x\np,A,1\np,B,2\nq,A,3\n", note: "label above"},
	{name: "a real gap in labels", file: "instance,solver,x\np,A,1\np,B,2\n,A,3\n", want: "instance,solver,x\np,A,1\np,B,2\n,A,3\n"},
	{name: "missing values", file: head + "w,-,-\nx,NA,1\ny,2\nz\n", want: head + "w,,\nx,,1\ny,2,\nz,,\n", note: `read cell B2 ("-"), cell B3 ("NA"), cell C2 ("-") as missing`},
	{name: "labels", file: "n,solver,A\n007,1.10,1\n010,1.1,2\nNA,NA,3\n", want: "n,solver,A\n007,1.10,1\n010,1.1,2\nNA,NA,3\n"},
	{name: "guarded labels", file: "n,A\n'=1+1,1\n=\"007\",2\n", want: "n,A\n=1+1,1\n007,2\n"},
	{name: "seeds", file: "n,seed,signed\nx,18446744073709551615,-9007199254740993\n", want: "n,seed,signed\nx,18446744073709551615,-9007199254740993\n"},
}

func (c saved) check(t *testing.T) {
	t.Helper()
	f, notes, err := sheet.Read(strings.NewReader(c.file), "f", c.options)
	if err != nil {
		t.Fatal(err)
	}
	if c.want == "" {
		c.want = clean
	}
	if got := flat(f); got != c.want {
		t.Errorf("got\n%swant\n%s", got, c.want)
	}
	if all := strings.Join(notes, "\n"); !strings.Contains(all, c.note) || c.note == "" && all != "" {
		t.Errorf("notes are %q, want %q", all, c.note)
	}
}

func TestFilesAsSaved(t *testing.T) {
	for _, c := range savedFiles {
		t.Run(c.name, c.check)
	}
}

type refused struct {
	name, file string
	options    sheet.Options
	want       []string
}

func says(parts ...string) []string { return parts }

var refusedFiles = []refused{
	{name: "1,234", file: "n,A\nx,7\ny,\"1,234\"\n", want: says(`cell B3 ("1,234")`, "1234 with --decimal point", "1.234 with --decimal comma")},
	{name: "1.234 among semicolons", file: "n;A\nx;1.234\n", want: says("B2", "--decimal")},
	{name: "1.234 between both marks", file: "n\tA\tB\tC\nx\t1.5\t1,5\t1.234\n", want: says("D2", "--decimal")},
	{name: "both marks in a column", file: "n;A\nx;1.5\ny;2,5\n", want: says("B2", "B3", "--decimal")},
	{name: "against the flag", file: clean, options: sheet.Options{Decimal: ","}, want: says("B2", "--decimal comma")},
	{name: "unquoted decimal commas", file: head + "x,1,5,2,5\ny,3,5,4,5\n", want: says("D2", "quotes")},
	{name: "one unquoted comma", file: clean + "x,1,234,5\n", want: says("D4", "no name")},
	{name: "a word", file: clean + "x,DNF,1\ny,see log,1\n", want: says(`B5 ("see log")`, `"A"`)},
	{name: "a row of words first", file: head + "x,ours,theirs\n" + body, want: says("B2", "--header-row 2")},
	{name: "bad grouping", file: clean + "x,1 23,1\n", want: says("B4")},
	{name: "overflow", file: clean + "x,1e999,1\n", want: says("B4", "too large")},
	{name: "some percentages", file: "n,A\nx,5%\ny,0.05\n", want: says("B2", "B3")},
	{name: "tables side by side", file: "set,A,,set,A\np,1,,q,2\nr,3,,s,4\n", want: says("A1", "D1", "side by side")},
	{name: "no header", file: body, want: says("B1", "--header-row 1")},
	{name: "a name twice", file: "n,A,A\nx,1,2\n", want: says("B1 and C1")},
	{name: "open quote", file: head + "\"x,1,2\ny,3,4\n", want: says("A2", "not closed")},
	{name: "open quote closed by another", file: head + "\"x,1,2\n\"y\",3,4\n", want: says("A2", "not closed")},
	{name: "another script", file: encode(charmap.Windows1251, "n,A\nМосква,1\n"), want: says("row 2", "--encoding", `"Москва"`)},
	{name: "not the UTF-8 promised", file: "n,A\nk\xf6ln,1\n", options: sheet.Options{Encoding: "utf-8"}, want: says("row 2", "--encoding")},
	{name: "empty", file: "\ufeff\n \n", want: says("empty")},
	{name: "header alone", file: head, want: says("no rows")},
	{name: "header past the end", file: clean, options: sheet.Options{HeaderRow: 9}, want: says("--header-row is 9")},
	{name: "old workbook", file: "\xd0\xcf\x11\xe0\xa1\xb1", want: says(".xls")},
	{name: "gzip", file: "\x1f\x8b\x08\x00\x00", want: says("unpack")},
	{name: "cut workbook", file: "PK\x03\x04abc", want: says("damaged")},
	{name: "too wide", file: strings.Repeat("a,", 20000), want: says("limit of 16384 columns")},
	{name: "too many cells", file: strings.Repeat("a,", 16000) + strings.Repeat("b\n", 2000), want: says("limit of 25000000 cells")},
}

func (c refused) check(t *testing.T) {
	t.Helper()
	f, _, err := sheet.Read(strings.NewReader(c.file), "results", c.options)
	if err == nil || f.Err() == nil {
		t.Fatalf("no error, but\n%v", f)
	}
	for _, part := range append(c.want, "results") {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("%q lacks %q", err, part)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range refusedFiles {
		t.Run(c.name, c.check)
	}
}

func TestOptionsAreValidated(t *testing.T) {
	for flag, o := range map[string]sheet.Options{
		"--decimal": {Decimal: "x"}, "--encoding": {Encoding: "klingon"}, "--delimiter": {Delimiter: ";;"}, "--header-row": {HeaderRow: -2},
	} {
		if _, _, err := sheet.Read(strings.NewReader(clean), "f", o); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("%+v: %v", o, err)
		}
	}
}

// hugeFile states a size, and fails the test if it is read all the same.
type hugeFile struct {
	fs.FileInfo
	t *testing.T
}

func (h hugeFile) Stat() (fs.FileInfo, error) { return h, nil }
func (h hugeFile) IsDir() bool                { return false }
func (h hugeFile) Size() int64                { return 256<<20 + 1 }
func (h hugeFile) Read([]byte) (int, error)   { h.t.Error("read"); return 0, io.EOF }

func TestLargeFileIsRefusedUnread(t *testing.T) {
	if _, _, err := sheet.Read(hugeFile{t: t}, "f", sheet.Options{}); err == nil || !strings.Contains(err.Error(), "256 MiB") {
		t.Error(err)
	}
}

func TestStreamIsReadWholeOrNotAtAll(t *testing.T) {
	text := longTable(3000)
	if f, _, err := sheet.Read(iotest.HalfReader(bytes.NewReader(text)), "f", sheet.Options{}); f.Len() != 3000 {
		t.Error(f.Len(), err)
	}
	cut := io.MultiReader(bytes.NewReader(text), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, _, err := sheet.Read(cut, "f", sheet.Options{}); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Error(err)
	}
}

func TestReadFile(t *testing.T) {
	dir := t.TempDir()
	if _, _, err := sheet.ReadFile(filepath.Join(dir, "none.csv"), sheet.Options{}); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("missing file: %v", err)
	}
	if _, _, err := sheet.ReadFile(dir, sheet.Options{}); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("folder: %v", err)
	}
}

// fuzzRead holds for any input: a table or an error, and a table that survives CSV.
func fuzzRead(t *testing.T, file []byte, o sheet.Options) {
	f, _, err := sheet.Read(bytes.NewReader(file), "f", o)
	if (err == nil) != (f.Err() == nil) {
		t.Fatalf("the error is %v, but the frame's is %v", err, f.Err())
	}
	if err != nil {
		return
	}
	var csv bytes.Buffer
	if err := f.Write(&csv, frame.CSV); err != nil {
		t.Fatal(err)
	}
	if again := frame.ReadCSV(&csv); again.Len() != f.Len() || f.Len() == 0 {
		t.Fatalf("%d rows became %d: %v", f.Len(), again.Len(), again.Err())
	}
}

func TestADecimalCommaThatPushesAColumnOut(t *testing.T) {
	_, _, err := sheet.Read(strings.NewReader("n,cost,seconds,status\np,10,0,007,OK\nq,20,1,250,OK\n"), "r.csv", sheet.Options{})
	if err == nil || !strings.Contains(err.Error(), "has a comma in it") {
		t.Errorf("got %v", err)
	}
}

func FuzzText(f *testing.F) {
	for _, c := range savedFiles {
		f.Add([]byte(c.file), c.options.Decimal, c.options.Encoding, c.options.Delimiter, c.options.HeaderRow)
	}
	f.Fuzz(func(t *testing.T, file []byte, decimal, encoding, delimiter string, header int) {
		fuzzRead(t, file, sheet.Options{Decimal: decimal, Encoding: encoding, Delimiter: delimiter, HeaderRow: header})
	})
}
