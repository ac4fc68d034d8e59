package cli

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// compareTree writes files, given as a name and then its content, and returns their folder.
func compareTree(t *testing.T, files ...string) string {
	t.Helper()
	folder := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.MkdirAll(filepath.Join(folder, filepath.Dir(files[i])), 0o750); err != nil {
			t.Fatal(err)
		}
		compareFile(t, folder, files[i], files[i+1])
	}
	return folder
}

func TestCompareFoldersAndPatterns(t *testing.T) {
	across := compareTree(t, "GA_error.csv", "instance,0,1\np,1,2\nq,500,600\n", "DE_error.csv", "instance,0,1\np,3,4\nq,700,800\n",
		"README.md", "Results\n", "notes.txt", "none\n", ".hidden.csv", "x\n")
	tree := compareTree(t, "GA/p/EP", "1\n2\n", "GA/q/EP", "500\n600\n", "DE/p/EP", "3\n4\n", "DE/q/EP", "700\n800\n")
	nested := compareTree(t, "GA/out.csv", "p,q\n1,500\n2,600\n", "DE/out.csv", "p,q\n3,700\n4,800\n")
	for _, path := range []string{across, filepath.Join(across, "*.csv"), filepath.Join(tree, "*", "*", "EP"), nested} {
		got, stderr := compareJSON(t, "", path)
		want := map[string]float64{"GA": 1, "DE": 2}
		if !reflect.DeepEqual(got.MeanRanks, want) || !strings.Contains(stderr, "read: 2 instances × 2 algorithms × 2 runs") {
			t.Errorf("%s gave %+v and %s", path, got, stderr)
		}
	}
	for path, want := range map[string]string{tree: "give a pattern", filepath.Join(tree, "*.csv"): "no file matches"} {
		if got := invoke("", "compare", path); got.status != 1 || !strings.Contains(got.stderr, want) {
			t.Errorf("%s gave %+v", path, got)
		}
	}
}

func TestCompareTakesTheLastCheckpointOfEachRun(t *testing.T) {
	start := "9e8 8e8 9e8\n" + strings.Repeat("7e8 8e8 8e8\n", 9)
	for name, ends := range map[string][2]string{ // GA's results are the lower
		"no counts":       {"1 2 3\n", "4 5 6\n"},
		"early ends":      {"0 0 3\n900 800 1000\n", "4 5 6\n700 700 700\n"},
		"errors above it": {"1e5 2e5 3e5\n1000 1000 1000\n", "4e5 5e5 6e5\n700 700 700\n"},
	} {
		folder := compareTree(t, "GA_1_10.txt", start+ends[0], "DE_1_10.txt", start+ends[1])
		got, stderr := compareJSON(t, "", folder)
		if want := map[string]float64{"GA": 2, "DE": 5}; !reflect.DeepEqual(got.MeanRanks, want) {
			t.Errorf("%s gave %+v and %s", name, got, stderr)
		}
		if got := invoke("", "compare", "--traces", folder); got.status != 1 {
			t.Errorf("%s as curves gave %+v", name, got)
		}
	}
	rising := compareTree(t, "GA.txt", "1 2 3\n"+start, "DE.txt", "4 5 6\n"+start)
	if got := invoke("", "compare", rising); !strings.Contains(got.stderr, "add a row of names") {
		t.Errorf("got %+v", got)
	}
}

func TestCompareJoinsTheTablesOfAFileThatHoldOneInstanceOrAlgorithmEach(t *testing.T) {
	table := func(title, header, rows string) string {
		return "## " + title + "\n" + header + "\n--|--\n" + rows + "\n\n"
	}
	for document, want := range map[string]string{
		table("p", "Algorithm|Cost", "GA|1\nDE|2") + table("q", "Algorithm|Cost", "GA|5\nDE|6"): "2 instances × 2 algorithms",
		table("GA", "Problem|Cost", "p|1\nq|5") + table("DE", "Problem|Cost", "p|2\nq|6"):       "2 algorithms (GA and DE)",
		strings.Join([]string{table("f1", "GA|DE", "1|2\n1|3"), table("f2", "GA|DE", "1|900\n800|950"),
			table("f3", "GA|DE", "1|60\n50|70")}, ""): "3 instances × 2 algorithms × 2 runs",
		table("Cost", "Run|GA", "1|1\n2|5") + table("Time", "Run|GA", "1|2\n2|6"):                     "at least 2 algorithms",
		table("Old", "Problem|GA|DE", "p|1|2\nq|5|6") + table("New", "Problem|GA|DE", "p|2|1\nq|7|6"): "2 algorithms (GA and DE)",
	} {
		if got := invoke("", "compare", compareFile(t, t.TempDir(), "r.md", document)); !strings.Contains(got.stderr, want) {
			t.Errorf("%s gave %+v, want %s", document, got, want)
		}
	}
}

func TestCompareFindsTheMeasureInATitle(t *testing.T) {
	if _, stderr := compareJSON(t, "Table 2. Test accuracy\n\n"+compareSample); !strings.Contains(stderr, "a lower accuracy") {
		t.Error(stderr)
	}
}

func TestCompareTraces(t *testing.T) {
	const curves = "evaluations,GA,DE\n1,900,800\n10,500,700\n100,400,200\n"
	got := invoke(curves, "compare", "--traces", "--targets", "100%,0", "--format", "csv")
	if !strings.HasSuffix(got.stdout, "all,GA,100,1,1,100\nall,GA,0,1,0,+Inf\nall,DE,100,1,1,100\nall,DE,0,1,1,100\n") {
		t.Errorf("got %+v", got)
	}
	logged := compareTree(t, "f1.info", "funcId = 1, DIM = 2, algId = 'A'\n%\nf1.dat, 1:50|9", "f1.dat", "evaluations raw_y\n1 2\n5 9\n")
	if got := invoke("", "compare", "--traces", logged); !strings.Contains(got.stdout, "by evaluations; higher is better") {
		t.Errorf("got %+v", got)
	}
	out := t.TempDir()
	got = invoke(curves, "compare", "--traces", "--out", out)
	for _, want := range []string{"DE from 1, then GA from 10, then DE from 100", "ranks-by-budget.pdf", "ecdf.png", "ert.svg", "ert.tex"} {
		if !strings.Contains(strings.Join(strings.Fields(got.stdout+got.stderr), " "), want) {
			t.Errorf("no %q in %+v", want, got)
		}
	}
	for args, want := range map[string]string{
		"--traces --targets 5%,1": "all in percent", "--traces --medians": "does not apply", "--by seconds": "needs --traces",
		"--traces --optimum low": "want a number", "--failed best": "want worst", "--test anova": "want signed-rank",
	} {
		got := invoke(curves, append([]string{"compare"}, strings.Fields(args)...)...)
		if got.status != 2 || !strings.Contains(got.stderr, want) {
			t.Errorf("%s gave %+v", args, got)
		}
	}
}
