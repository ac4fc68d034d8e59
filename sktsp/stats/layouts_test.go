package stats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sktsp/sktsp/internal/describe"
	"github.com/sktsp/sktsp/sktsp/frame/sheet"
	"github.com/sktsp/sktsp/sktsp/stats"
)

// The same results, in the layouts that pandas, R and spreadsheets give them. The means of Fast and Slow
// are 12 and 15 on f1, and 120 and 150 on f2.
var layouts = map[string]string{
	"a pivot with named axes": `algorithm,Fast,Slow
instance,,
f1,12,15
f2,120,150`,
	"a turned pivot": `instance,f1,f2
algorithm,,
Fast,12,120
Slow,15,150`,
	"a grouping with two levels of names": `,,time,cost,cost
,,mean,mean,std
instance,algorithm,,,
f1,Fast,0.5,12,1
f1,Slow,0.25,15,1
f2,Fast,0.5,120,1
f2,Slow,0.25,150,1`,
	"three levels": `,mean,mean,mean,mean,std,std,std,std
,cost,cost,time,time,cost,cost,time,time
algorithm,Fast,Slow,Fast,Slow,Fast,Slow,Fast,Slow
instance,,,,,,,,
f1,12,15,2,1,1,1,1,1
f2,120,150,2,1,1,1,1,1`,
	"three merged levels": `,cost,,,,time,,,
,Fast,,Slow,,Fast,,Slow,
problem,mean,sd,mean,sd,mean,sd,mean,sd
f1,12,1,15,1,2,1,1,1
f2,120,1,150,1,2,1,1,1`,
	"runs under each algorithm": `,Fast,,,Slow,,
problem,1,2,3,1,2,3
f1,11,12,13,14,15,16
f2,110,120,130,140,150,160`,
	"runs in the headers": `problem,Fast_run1,Fast_run2,Slow_run1,Slow_run2
f1,11,13,14,16
f2,110,130,140,160`,
	"runs as R's reshape names them": `instance,algorithm,cost.1,cost.2,cost.3
f1,Fast,11,12,13
f1,Slow,14,15,16
f2,Fast,110,120,130
f2,Slow,140,150,160`,
	"instances in the headers": `run,f1_Fast,f1_Slow,f2_Fast,f2_Slow
1,11,14,110,140
2,13,16,130,160`,
	"instances over the algorithms": `Results of 2026
instance,f1,f1,f2,f2
algorithm,Fast,Slow,Fast,Slow
run,,,,
0,11,14,110,140
1,13,16,130,160`,
	"a row for each run of an algorithm": `algorithm,run,f1,f2
Fast,1,11,110
Fast,2,13,130
Slow,1,14,140
Slow,2,16,160`,
	"runs under an unknown header": `problem,Versuch,Fast,Slow
f1,1,11,14
f1,2,13,16
f2,1,110,140
f2,2,130,160`,
	"merged labels": `instance,algorithm,run,cost
f1,Fast,0,11
,,1,13
,Slow,0,14
,,1,16
f2,Fast,0,110
,,1,130
,Slow,0,140
,,1,160`,
	"melted": `instance,algorithm,variable,value
f1,Fast,time,2
f1,Slow,time,1
f2,Fast,time,2
f2,Slow,time,1
f1,Fast,cost,12
f1,Slow,cost,15
f2,Fast,cost,120
f2,Slow,cost,150`,
	"tuples down the side": `| | Fast | Slow |
|-|-|-|
| ('f1', 'mean') | 12 | 15 |
| ('f1', 'std') | 2 | 1 |
| ('f2', 'mean') | 120 | 150 |
| ('f2', 'std') | 2 | 1 |`,
	"tuples across": `{"('Fast', np.int64(0))": {"f1": 11, "f2": 110}, "('Fast', np.int64(1))": {"f1": 13, "f2": 130},
"('Slow', np.int64(0))": {"f1": 14, "f2": 140}, "('Slow', np.int64(1))": {"f1": 16, "f2": 160}}`,
	"printed": `algorithm      Fast  Slow
instance run
f1       0       11    14
         1       13    16
f2       0      110   140
         1      130   160`,
	"R's write.table": `"instance" "Fast" "Slow"
"1" "f1" 12 15
"2" "f2" 120 150`,
}

func TestEveryLayoutGivesTheSameMeans(t *testing.T) {
	for name, file := range layouts {
		table, _, _ := sheet.Read(strings.NewReader(file), name, sheet.Options{})
		results, err := stats.ReadResults([]stats.Source{{Name: name, Table: table}})
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		got := fmt.Sprint(results.Algorithms)
		for i, instance := range results.Instances {
			got += " " + instance
			for j := range results.Algorithms {
				got += fmt.Sprint(" ", describe.Mean(results.Runs(i, j)))
			}
		}
		if want := "[Fast Slow] f1 12 15 f2 120 150"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
