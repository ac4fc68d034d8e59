package grid

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sktsp/sktsp/sktsp/frame"
)

// read takes tables as lines joined by "|", named a.csv, b.csv and so on
// unless a name and a colon come first.
func read(opts Options, tables ...string) (*Grid, error) {
	var sources []Source
	for i, text := range tables {
		name := fmt.Sprintf("%c.csv", 'a'+i)
		if before, after, found := strings.Cut(text, ":"); found {
			name, text = before, after
		}
		var records frame.Records
		for line := range strings.SplitSeq(text, "|") {
			records = append(records, strings.Split(line, ","))
		}
		sources = append(sources, Source{name, frame.From(records)})
	}
	opts.FewestAlgorithms = 2
	return Read(sources, opts)
}

// show writes a grid as "[A B] p:[1][2] q:[3][4]".
func show(g *Grid) string {
	s := fmt.Sprint(g.Algorithms)
	for i, instance := range g.Instances {
		s += " " + instance + ":"
		for j := range g.Algorithms {
			s += fmt.Sprint(g.Runs(i, j))
		}
	}
	return s
}

func TestShapes(t *testing.T) {
	const plain = "[A B] p:[1][2] q:[3][4]"
	for name, c := range map[string]struct {
		tables       []string
		opts         Options
		want, remark string
	}{
		"wide":              {tables: []string{"instance,A,B|p,1,2|q,3,4"}, want: plain},
		"any first header":  {tables: []string{"Graph,A,B|p,1,2|q,3,4"}, want: plain},
		"instance last":     {tables: []string{"A,B,Data set|1,2,p|3,4,q"}, want: plain},
		"numbered rows":     {tables: []string{"No.,Graph,A,B|1,p,1,2|2,q,3,4"}, want: plain, remark: `column "No."`},
		"facts":             {tables: []string{"instance,cities,Optimum,A,A std,B|p,5,1,1,9,2|q,6,1,3,9,4"}, want: plain, remark: `"cities", "Optimum" and "A std"`},
		"a text column":     {tables: []string{"instance,A,B,notes|p,1,2,slow|q,3,4,"}, want: plain, remark: `column "notes"`},
		"labels like 007":   {tables: []string{"x,A,B|007,1,2|7,3,4|NA,5,6"}, opts: Options{InstanceColumns: []string{"X"}}, want: "[A B] 007:[1][2] 7:[3][4] NA:[5][6]"},
		"no instances":      {tables: []string{"A,B|1.5,2|3,4"}, want: "[A B] row 1:[1.5][2] row 2:[3][4]", remark: "--instance-column"},
		"folds":             {tables: []string{"fold,A,B|7,1,2|9,3,4"}, want: "[A B] 7:[1][2] 9:[3][4]", remark: "one problem only"},
		"wide runs":         {tables: []string{"instance,run,A,B|p,1,5,2|p,2,3,4"}, want: "[A B] p:[3 5][2 4]"},
		"unnumbered runs":   {tables: []string{"instance,A,B|p,5,2|p,3,4"}, want: "[A B] p:[3 5][2 4]", remark: "separate runs"},
		"role-like names":   {tables: []string{"instance,Heuristic,Trial|p,1,2.5"}, want: "[Heuristic Trial] p:[1][2.5]"},
		"transposed":        {tables: []string{"Algorithm,p,q|A,1,3|B,2,4"}, want: plain, remark: "taken as an instance"},
		"told to transpose": {tables: []string{"who,p,q|A,1,3|B,2,4"}, opts: Options{Transpose: true}, want: plain},
		"chosen":            {tables: []string{"instance,B,C,A|p,2,oops,1|q,4,,3"}, opts: Options{Only: []string{"a", "B"}}, want: plain},

		"sizes":            {tables: []string{"Problem,M,D,GA,DE|p,3,12,1,2"}, want: "[GA DE] p:[1][2]", remark: `"M" and "D"`},
		"wide sizes":       {tables: []string{"function,dim,GA,DE|f,10,1,2|f,30,3,4|g,10,1,2|g,30,3,4"}, want: "[GA DE] f dim=10:[1][2] f dim=30:[3][4] g dim=10:[1][2] g dim=30:[3][4]"},
		"pooled sizes":     {tables: []string{"function,dim,GA,DE|f,10,1,2|f,30,3,4|g,10,1,2|g,30,3,4"}, opts: Options{InstanceColumns: []string{"function"}}, want: "[GA DE] f:[1 3][2 4] g:[1 3][2 4]", remark: `"dim" are pooled`},
		"letters":          {tables: []string{"Problem,A,D,M,N|p,3,12,1,2"}, want: "[A D M N] p:[3][12][1][2]"},
		"row summaries":    {tables: []string{"instance,A,B,Best,Gap (%),Time (s)|p,1,2,1,7,9|q,3,4,3,7,9"}, want: plain, remark: `"Gap (%)", "Time (s)" and "Best"`},
		"a solver Best":    {tables: []string{"instance,First,Any,Best|p,1,2,1|q,3,4,2"}, want: "[First Any Best] p:[1][2][1] q:[3][4][2]"},
		"function numbers": {tables: []string{"F,A,B|3,1,2|5,3,4"}, want: "[A B] 3:[1][2] 5:[3][4]"},

		"measures after":      {tables: []string{"instance,A_best,A_mean,A time (s),B_best,B_mean|p,0,1,9,0,2|q,0,3,9,0,4"}, want: plain, remark: `"A_mean" and "B_mean" are compared`},
		"measures before":     {tables: []string{"instance,A,B,Gap (A),Gap (B)|p,1,2,9,9|q,3,4,9,9"}, want: plain, remark: `not "Gap (A)" and "Gap (B)"`},
		"a chosen measure":    {tables: []string{"instance,A,A Best,B,B Best|p,9,1,9,2|q,9,3,9,4"}, opts: Options{ValueColumn: "best"}, want: plain},
		"chosen columns":      {tables: []string{"instance,A,A max,B,B max|p,1,2,3,4"}, opts: Options{Only: []string{"A", "A max"}}, want: "[A A max] p:[1][2]"},
		"measures in rows":    {tables: []string{"f,what,A,B|p,Best,0,0|p,Mean,1,2|q,Best,0,0|q,mean,3,4"}, want: plain, remark: `the rows of "Mean"`},
		"transposed measures": {tables: []string{"Algorithm,F1 best,F1 mean,F2 best,F2 mean|A,0,1,0,3|B,0,2,0,4"}, want: "[A B] F1:[1][2] F2:[3][4]"},
		"chosen rows":         {tables: []string{"f,what,A,B|p,Best,1,2|p,Mean,9,9|q,Best,3,4|q,Mean,9,9"}, opts: Options{ValueColumn: "best"}, want: plain},
		"runs in columns":     {tables: []string{"instance,solver,Run 1,Run 2,Mean|p,A,1,3,2|p,B,2,4,3"}, want: "[A B] p:[1 3][2 4]", remark: `column "Mean" left out`},
		"a file of runs":      {tables: []string{"instance,run1,run2|p,1,3", "instance,run1,run2|p,2,4"}, want: "[a b] p:[1 3][2 4]"},
		"a file of measures":  {tables: []string{"instance,best,mean,time|p,0,1,9", "instance,best,mean,time|p,0,2,9"}, want: "[a b] p:[1][2]", remark: `"mean" is compared`},
		"units":               {tables: []string{"instance,solver,Time (s),Length (km)|p,A,9,1|p,B,9,2|q,A,9,3|q,B,9,4"}, want: plain},

		"long":           {tables: []string{"Problem,Method,Cut|p,A,1|p,B,2|q,B,4|q,A,3"}, want: plain},
		"letter case":    {tables: []string{"instance,solver,length|p,A,1|P,B,2|q,B,4|Q,A,3"}, want: plain, remark: "P = p and Q = q"},
		"a sweep":        {tables: []string{"instance,solver,run,length,gap,q|p,A,1,1,,0.1|p,B,1,2,,0.5|q,A,1,3,,0.1|q,B,1,4,,0.5"}, want: plain},
		"named columns":  {tables: []string{"g,c,t,v|p,A,9,1|p,B,9,2|q,A,9,3|q,B,9,4"}, opts: Options{InstanceColumns: []string{"g"}, AlgorithmColumns: []string{"c"}, ValueColumn: "v"}, want: plain},
		"two-part names": {tables: []string{"instance,solver,q,length|p,A,1,1|p,A,2,2"}, opts: Options{AlgorithmColumns: []string{"solver", "q"}}, want: "[A q=1 A q=2] p:[1][2]"},
		"long sizes":     {tables: []string{"function,dim,algorithm,error|f,10,A,1|f,30,A,2|f,10,B,3|f,30,B,4"}, want: "[A B] f dim=10:[1][3] f dim=30:[2][4]", remark: "instance of its own"},

		"dropped instance": {tables: []string{"instance,A,B|p,1,2|r,,9|q,3,4|s,timeout,1"}, opts: Options{DropMissing: true}, want: plain, remark: "2 of 4 instances for missing values: r (no result of A) and s"},
		"dropped run":      {tables: []string{"instance,run,A,B|p,1,5,2|p,2,,4"}, opts: Options{DropMissing: true}, want: "[A B] p:[5][2 4]", remark: "1 of A on p"},

		"side by side":     {tables: []string{"instance,A|p,1|q,3", "name,B|Q,4|P,2"}, want: plain, remark: "letter case"},
		"stacked":          {tables: []string{"instance,A,B|p,1,2", "instance,B,A|q,4,3"}, want: plain},
		"wide and long":    {tables: []string{"instance,A|p,1|q,3", "instance,solver,length|p,B,2|q,B,4"}, want: plain},
		"a file each":      {tables: []string{"instance,cost|p,1", "instance,cost|p,2"}, want: "[a b] p:[1][2]", remark: "named after the file"},
		"a file of means":  {tables: []string{"instance,mean,std|p,1,9", "instance,mean,std|p,2,9"}, want: "[a b] p:[1][2]"},
		"more runs":        {tables: []string{"instance,run,A,B|p,1,1,2", "instance,run,A,B|p,2,3,4"}, want: "[A B] p:[1 3][2 4]"},
		"a shared column":  {tables: []string{"instance,A,B|p,1,2", "instance,B,C|p,2,3"}, want: "[A B C] p:[1][2][3]", remark: "count once"},
		"before and after": {tables: []string{"instance,A|p,1", "instance,A|p,2"}, want: "[A (a.csv) A (b.csv)] p:[1][2]", remark: "algorithm of its own"},
	} {
		g, err := read(c.opts, c.tables...)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		remarks := strings.Join(slices.Concat(g.Notes, g.Warnings), "\n")
		if show(g) != c.want || !strings.Contains(remarks, c.remark) {
			t.Errorf("%s: got %s with %q; want %s with %q", name, show(g), remarks, c.want, c.remark)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		tables []string
		opts   Options
		want   string
	}{
		{tables: []string{"instance,A,B"}, want: "a.csv: the table has no rows"},
		{tables: []string{"instance,A|p,1"}, want: `at least 2 algorithms, and there is only "A"`},
		{tables: []string{"instance|p"}, want: "no column holds results"},
		{tables: []string{"instance,A,B|p,1,2|q,3,"}, want: "B on q is missing (data row 2); fill it in, or leave out what is incomplete with --drop-missing"},
		{tables: []string{"instance,A,B,C|p,1,2,|q,3,4,NA"}, want: "C on p is missing"},
		{tables: []string{"instance,solver,length|p,A,1|p,B,2|q,A,3"}, want: "B on q is missing"},
		{tables: []string{"instance,A|p,1|q,2", "instance,B|p,2"}, want: "B on q is missing"},
		{tables: []string{"instance,A,B|p,1,"}, opts: Options{DropMissing: true}, want: "no instance has a result of every algorithm"},
		{tables: []string{"instance,A,B|p,1,2|q,3,4x"}, want: `B on q is "4x" (column "B", data row 2)`},
		{tables: []string{"instance,A,B|p,1,Inf"}, want: "not a finite number"},
		{tables: []string{"instance,A,B|p,1,2|,3,4"}, want: "data row 2 names no instance"},
		{tables: []string{"instance,A,B|p,1,2|q,3,4|r,3,4|P,1,2"}, want: "A on p is listed twice, in data rows 1 and 4"},
		{tables: []string{"instance,solver,run,q,length|p,A,1,1,5|p,A,1,2,6|p,B,1,1,5"}, want: `has run 1 twice, in data rows 1 and 2; they differ in column "q"`},
		{tables: []string{"instance,solver,metric,length|p,A,exact,1|p,A,tsplib,2"}, want: `the metrics "exact" and "tsplib"`},
		{tables: []string{"instance,solver,time,memory|p,A,1,2|p,B,3,4"}, want: `"time" and "memory" may hold the results; choose with --value-column`},
		{tables: []string{"Graph,Verfahren,Lauf,Wert|p,A,1,5|p,B,1,6"}, want: "--algorithm-column"},
		{tables: []string{"instance,solver,length|p,A,1"}, opts: Options{ValueColumn: "lenght"}, want: `did you mean "length"?`},
		{tables: []string{"instance,deskf,bskf|p,1,2"}, opts: Options{Only: []string{"bskf", "dekf"}}, want: `did you mean "deskf"?`},
		{tables: []string{"a,b|1,2"}, opts: Options{InstanceColumns: []string{"a"}, ValueColumn: "a"}, want: "two roles"},
		{tables: []string{"instance,A gap,A time,B gap,B time|p,1,2,3,4"}, want: `A has the columns "A gap" and "A time"; name the measure`},
		{tables: []string{"f,what,A,B|p,Std,0,0|p,Mean,1,2|q,Std,0,0|q,Mean,3,"}, want: "B on q is missing (data row 4)"},
		{tables: []string{"instance,Run 1,Run 2|p,1,2"}, want: "no column names their algorithm"},
		{tables: []string{"instance,solver,epoch,loss|p,A,1,9|p,A,2,8|p,B,1,9|p,B,2,7"}, want: "--where epoch=N"},
		{tables: []string{"instance,solver,length|p,GA,1|p,B,2|q,ga.,3|q,B,4"}, want: `if "ga." and "GA" are one name`},
		{tables: []string{"instance,A|data/p.tsp,1", "instance,B|p,2"}, want: `if "data/p.tsp" and "p" are one name`},
		{tables: []string{"solver,run,length|ga,1,1|GA,2,2|GA,3,3|GA,4,4|B,1,5"}, want: `if it is "GA", spell them alike`},
		{tables: []string{"A|1.5", "B|2.5"}, want: "to join the tables by"},
	} {
		if g, err := read(c.opts, c.tables...); err == nil {
			t.Errorf("%q gave %s", c.tables, show(g))
		} else if !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %q, want %q", c.tables, err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("instance,A,B|p,1,2|q,3,", "instance,A|P,1", byte(1))
	f.Add("instance,solver,run,metric,length|p,A,1,exact,1|p,B,1,exact,2", "", byte(0))
	f.Add("algorithm,p,q|A,1,3|B,2,4", "name,mean|p,1", byte(6))
	f.Add("f,what,A,B|p,Best,0,0|p,Mean,1,2|q,Best,0,0|q,mean,3,4", "f,C_mean,C_sd,D mean,Time (D)|p,1,2,3,4", byte(1))
	f.Add("instance,solver,run1,run2|p,A,1,3|p,B,2,4", "instance,run1,run2|p,2,4", byte(0))
	f.Add("problem,A run 1,A run 2,B run 1,B run 2|p,1,2,3,4", "run,f1_A,f1_B,f2_A,f2_B|1,1,2,3,4", byte(0))
	f.Add("city,X,Y,best,mean|a,1,9,1,3|b,7,2,2,4|c,3,3,3,5", "", byte(1))
	f.Fuzz(func(t *testing.T, first, second string, flags byte) {
		opts := Options{DropMissing: flags&1 != 0, Transpose: flags&2 != 0}
		if flags&4 != 0 {
			opts.Only = []string{"A", "b"}
		}
		if flags&8 != 0 {
			opts.ValueColumn = "length"
		}
		g, err := read(opts, slices.DeleteFunc([]string{first, second}, func(s string) bool { return s == "" })...)
		if err != nil {
			return
		}
		if len(g.Instances) == 0 || len(g.Algorithms) < 2 {
			t.Fatalf("nothing to compare in %s", show(g))
		}
		for cell := range len(g.Instances) * len(g.Algorithms) {
			runs := g.Runs(cell/len(g.Algorithms), cell%len(g.Algorithms))
			if len(runs) == 0 || slices.ContainsFunc(runs, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
				t.Fatalf("a gap in %s", show(g))
			}
		}
	})
}
