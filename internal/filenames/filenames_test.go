package filenames

import (
	"fmt"
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	for files, want := range map[string]string{
		"r/GA_best_fit.csv r/NSGA-II_best_fit.csv":        "[{GA_best_fit GA  []} {NSGA-II_best_fit NSGA-II  []}]",
		"GA/results.csv DE/results.csv":                   "[{GA GA  []} {DE DE  []}]",
		"alg_1.csv alg_2.csv":                             "[{alg_1 alg_1  []} {alg_2 alg_2  []}]",
		"GA_run1.txt GA_run2.txt DE_run1.txt":             "[{GA GA run1 []} {GA GA run2 []} {DE DE run1 []}]",
		"GA_a_b.csv GA_c.csv DE_a_b.csv DE_c.csv":         "[GA a_b] [GA c] [DE a_b] [DE c]",
		"a_b_GA.csv c_GA.csv a_b_DE.csv c_DE.csv":         "[a_b GA] [c GA] [a_b DE] [c DE]",
		"GA/GA_p.csv GA/GA_q.csv DE/DE_p.csv DE/DE_q.csv": "[GA p] [GA q] [DE p] [DE q]",
		"a_b/a_b_p a_b/a_b_q DE/DE_p DE/DE_q":             "[a_b p] [a_b q] [DE p] [DE q]",
		"out-a_b-p out-a_b-q out-DE-p out-DE-q":           "[a_b p] [a_b q] [DE p] [DE q]",
		"d2/GA_1_2 d3/GA_1_3 d2/DE_1_2 d3/DE_1_3":         "[GA 1_2] [GA 1_3] [DE 1_2] [DE 1_3]",
		"x_y/d/p/HV x_y/d/q/HV z/d/p/HV z/d/q/HV":         "[x_y p] [x_y q] [z p] [z q]",
	} {
		names := Split(strings.Fields(files))
		got := fmt.Sprint(names)
		if names[0].Parts != nil {
			got = fmt.Sprint(names[0].Parts, names[1].Parts, names[2].Parts, names[3].Parts)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", files, got, want)
		}
	}
}

func TestMatch(t *testing.T) {
	for pattern, want := range map[string]string{
		"{algorithm}_{instance}":              "{GA kroA_100 } <nil>",
		"{run}/{algorithm}_*_100.csv":         "{GA  7} <nil>",
		"{instance}/{algorithm}_{instance}_*": "{GA 7_kroA } <nil>",
		"{solver}":                            "{  } the pattern has {solver}; want {algorithm}, {instance} or {run}",
		"{algorithm}-{instance}":              `{  } out/7/GA_kroA_100.csv does not fit the pattern "{algorithm}-{instance}"`,
	} {
		if got := fmt.Sprint(Match(pattern, "out/7/GA_kroA_100.csv")); got != want {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
}

func FuzzSplit(f *testing.F) {
	f.Add("a/GA_run1.csv", "a/a/DE-x_run2.csv", "b c.txt", "{algorithm}_*")
	f.Fuzz(func(t *testing.T, a, b, c, pattern string) {
		names := Split([]string{a, b, c})
		if len(names[0].Parts) != len(names[2].Parts) {
			t.Fatal(names)
		}
		_, _ = Match(pattern, a) // it may fail, but not panic
	})
}
