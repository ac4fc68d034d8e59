package tsp

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
)

const triangle = `NAME: triangle
TYPE: TSP
DIMENSION: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 30 0
3 30 40
EOF
`

func matrixFile(n int, format, numbers string) string {
	return fmt.Sprintf("TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\nEOF\n", n, format, numbers)
}

func read(text string) (*Instance, error) { return Read(strings.NewReader(text), "in.tsp") }

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(triangle) }

func zipped(text string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	must(io.WriteString(z, text))
	must(0, z.Close())
	return b.String()
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want := must(FromCoordinates("triangle", "EUC_2D", []Point{{}, {X: 30}, {X: 30, Y: 40}}))
	utf16 := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(edited("\n", "\r\n")))
	for name, text := range map[string]string{
		"plain":                  triangle,
		"a remark after TYPE":    edited("TSP", "TSP (mine)"),
		"a colon after section":  edited("SECTION", "SECTION:"),
		"no colons":              edited(":", ""),
		"tabs and blanks":        edited(" ", " \t  ", ":", " :", "\n", " \n\t"),
		"no last line end":       edited("EOF\n", "EOF"),
		"no EOF":                 edited("\nEOF\n", ""),
		"text after EOF":         triangle + "made on Monday\n\x1a",
		"no DIMENSION":           edited("DIMENSION: 3\n", ""),
		"lower case":             strings.ToLower(triangle),
		"blank lines":            "\n\n" + edited("\n", "\n\n"),
		"a title and remarks":    "Problem 3\n" + edited("2 30", "# the second\n2 30", "TYPE: TSP", "COMMENT: K\xf6ln\nCOMMENT: b\nTYPE: TSP"),
		"a comment on x and y":   "COMMENT: id, x, y\n" + triangle,
		"byte-order mark":        "\ufeff" + triangle,
		"old Mac line ends":      edited("\n", "\r"),
		"UTF-16 and CRLF":        utf16,
		"gzip":                   zipped(triangle),
		"gzip of UTF-16":         zipped(utf16),
		"cities out of order":    edited("1 0 0\n2 30 0", "2 30 0\n1 0 0"),
		"other number spellings": edited("3 30 40", "003 +3.0e+01 4.0D+01", "1 0 0", "1.0 −0 .0"),
		"a file name as NAME":    edited("triangle", "triangle.tsp"),
	} {
		if got, err := read(text); err != nil || got.Checksum() != want.Checksum() || got.Name() != want.Name() {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestEveryLayoutGivesOneMatrix(t *testing.T) {
	want := must(FromMatrix("m", [][]float64{{0, 12, 13, 14}, {12, 0, 23, 24}, {13, 23, 0, 34}, {14, 24, 34, 0}}))
	for format, numbers := range map[string]string{
		"FULL_MATRIX":    "99 12 13 14 12 99\n23 24 13 23 99 34 14 24 34 99",
		"UPPER_ROW":      "12 13 14 23 24 34",
		"LOWER_ROW":      "12 13 23 14 24 34",
		"UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0",
		"LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0",
		"UPPER_COL":      "12 13 23 14 24 34",
		"LOWER_COL":      "12 13 14 23 24 34",
		"UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
		"LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
	} {
		got, err := read(matrixFile(4, format, numbers))
		if err != nil || got.Checksum() != want.Checksum() || got.Distance(0, 3) != 14 || got.Distance(1, 2) != 23 {
			t.Errorf("%s: got %v, %v", format, got, err)
		}
	}
}

func TestAsymmetricMatrixWithDisplayData(t *testing.T) {
	in := must(read(strings.NewReplacer("TSP", "ATSP", "EOF", "DISPLAY_DATA_SECTION\n1 0 0\n2 5 5").Replace(matrixFile(2, "FULL_MATRIX", "0 1 2 0"))))
	if in.Symmetric() || in.Distance(0, 1) != 1 || in.Distance(1, 0) != 2 || in.Points() != nil || !slices.Equal(in.DisplayPoints(), []Point{{}, {X: 5, Y: 5}}) {
		t.Errorf("got %v with points %v", in, in.DisplayPoints())
	}
}

var badFiles = map[string]string{
	"in.tsp:5: the fixed edge 1 4 does not join":                           edited("NODE", "FIXED_EDGES_SECTION\n1 4\n-1\nNODE"),
	"in.tsp:9: SALESMEN is not supported":                                  edited("EOF", "SALESMEN: 2"),
	"in.tsp:9: DEMAND_SECTION is not supported":                            edited("EOF", "DEMAND_SECTION"),
	"in.tsp:9: NODE_COORD_SECTION ends after 3 cities, but DIMENSION is 4": edited(": 3", ": 4"),
	"in.tsp:8: NODE_COORD_SECTION has more cities than DIMENSION":          edited(": 3", ": 2"),
	"in.tsp:8: city 2 is repeated":                                         edited("3 30 40", "2 30 40"),
	"in.tsp:9: NODE_COORD_SECTION has no city 1":                           edited("1 0 0", "0 0 0"),
	`in.tsp:4: unknown EDGE_WEIGHT_TYPE "EUC2D"`:                           edited("EUC_2D", "EUC2D"),
	"in.tsp:4: EDGE_WEIGHT_TYPE XRAY1 is not supported":                    edited("EUC_2D", "XRAY1"),
	"in.tsp:4: EDGE_WEIGHT_TYPE SPECIAL is not supported":                  edited("EUC_2D", "SPECIAL"),
	"in.tsp:7: city 2: NaN is not a finite number":                         edited("2 30", "2 NaN"),
	"in.tsp:7: city 2: +Inf is not a finite number":                        edited("2 30", "2 inf"),
	`in.tsp:7: city 2: "1,234" is not a number`:                            edited("2 30", "2 1,234"),
	"in.tsp:7: want a city's number and 2 coordinates":                     edited("2 30 0", "2 30 0 7"),
	"in.tsp:10: FIXED_EDGES_SECTION comes after EOF":                       triangle + "FIXED_EDGES_SECTION\n1 2\n-1",
	`in.tsp:2: TYPE "CVRP" is not supported`:                               edited("TSP", "CVRP"),
	"in.tsp:4: DIMENSION appears again":                                    edited("EDGE", "DIMENSION: 2\nEDGE"),
	`in.tsp:3: DIMENSION is "-3"`:                                          edited(": 3", ": -3"),
	"in.tsp:3: DIMENSION 2000000000 is past the limit":                     edited(": 3", ": 2000000000"),
	`in.tsp:1: the columns "cost" and "seconds" seem to hold results`:      "name,cost,seconds\na,5,1\nb,6,2\nc,7,1\n",
	`in.tsp:1: "Matrix(<1.5" and "2.5>" could be a city`:                   "Matrix(<1.5,2.5>\n3,4\n5,6\n7,9\n",
	"in.tsp:4: the list has 3 rows, but line 1 says 5":                     "p edge 5 3\ne 1 2 1\ne 2 3 1\ne 1 3 1\n",
	"in.tsp:5: numbers outside a section":                                  edited("NODE_COORD_SECTION\n", ""),
	"in.tsp:1: the file is empty":                                          "",
	"in.tsp: to read workbooks":                                            "PK\x03\x04\x14\x00\x06\x01\x08\x01",
	"in.tsp: it is HTML":                                                   "<html>\nNot Found\n</html>",
	"in.tsp:2: DIMENSION 5001 is past the limit":                           matrixFile(5001, "UPPER_ROW", "1"),
	"in.tsp:7: EDGE_WEIGHT_SECTION ends after 2 numbers":                   matrixFile(3, "UPPER_ROW", "1 2"),
	"in.tsp:6: EDGE_WEIGHT_SECTION has more than the 3 numbers":            matrixFile(3, "UPPER_ROW", "1 2 3 4"),
	"in.tsp:6: city 2 to 3: NaN":                                           matrixFile(3, "UPPER_ROW", "1 2 nan"),
	"in.tsp:4: unknown EDGE_WEIGHT_FORMAT":                                 matrixFile(3, "UPPER", "1 2 3"),
	"in.tsp:1: TYPE is TSP, but city 1 to 2 is 1 and the way back is 2":    matrixFile(2, "FULL_MATRIX", "0 1 2 0"),
	"in.tsp: the file is cut short":                                        zipped(triangle)[:60],
	"in.tsp: gzip: invalid checksum":                                       zipped(triangle)[:len(zipped(triangle))-8] + "12345678",
}

func TestErrorsNameTheFileLineAndCause(t *testing.T) {
	for want, text := range badFiles {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLyingDimensionTakesNoMemory(t *testing.T) {
	for _, text := range []string{edited(": 3", fmt.Sprint(": ", MaxCities)), matrixFile(MaxExplicitCities, "FULL_MATRIX", "0 1 2")} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(text)
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; err == nil || taken > 2<<20 {
			t.Errorf("took %d bytes and returned %v", taken, err)
		}
	}
}

// endless repeats a byte.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestSizeLimits(t *testing.T) {
	large, bomb := filepath.Join(t.TempDir(), "large.tsp"), filepath.Join(t.TempDir(), "bomb.tsp.gz")
	must(0, os.WriteFile(large, nil, 0o666))
	must(0, os.Truncate(large, MaxFileBytes+1))
	must(0, os.WriteFile(bomb, []byte(gzipMagic+strings.Repeat("x", 2<<20)+"\x00\x00\x00\x40"), 0o666)) // declares 1 GiB
	for _, path := range []string{large, bomb} {
		if _, err := ReadFile(path); err == nil || !strings.Contains(err.Error(), "past the limit of 512 MiB") {
			t.Errorf("%s: got %v", path, err)
		}
	}
	for fill, want := range map[endless]string{'7': "the line is past the limit", '\n': "lines in a row hold nothing"} {
		if _, err := Read(io.MultiReader(strings.NewReader("TYPE: TSP\n"), fill), "stream"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("endless %q: got %v", fill, err)
		}
	}
	if _, err := io.ReadAll(&capped{endless('7'), 1000}); err == nil {
		t.Error("a stream got past its cap")
	}
}

func TestBrokenStreamGivesNoShorterList(t *testing.T) {
	broken := io.MultiReader(strings.NewReader(strings.Repeat("1,2\n", 5000)), iotest.ErrReader(io.ErrClosedPipe))
	if in, err := Read(broken, "pipe"); err == nil {
		t.Errorf("got %v", in)
	}
}
