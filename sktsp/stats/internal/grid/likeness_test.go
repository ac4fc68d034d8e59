package grid

import (
	"fmt"
	"strings"
	"testing"
)

// rowsOf returns twelve rows, each made of its number and two numbers that jump about.
func rowsOf(row func(i, a, b int) string) string {
	var rows strings.Builder
	for i := range 12 {
		rows.WriteString("|" + row(i, 1+i*37%50, 1+i*i*13%47))
	}
	return rows.String()
}

func TestSettingsAreNoAlgorithms(t *testing.T) {
	crossed := rowsOf(func(i, a, _ int) string { return fmt.Sprintf("%d,%d,%d", 2+i%3, 2+i/3, a) })
	expect(t, `"tenure" and "depth" take every combination`, Options{}, "tenure,depth,yield"+crossed)
	expect(t, "2 algorithms", Options{Only: []string{"tenure", "depth"}}, "tenure,depth,yield"+crossed)
	uneven := strings.Replace(crossed, "|2,2,", "|3,2,", 1)
	expect(t, "12 instances", Options{}, "Kite,Hawk,Owl"+uneven)
}

func TestCoordinatesAreNoAlgorithms(t *testing.T) {
	points := rowsOf(func(i, a, b int) string { return fmt.Sprintf("c%d,%d,%d", i, a, b) })
	expect(t, "coordinates", Options{}, "city,X,Y"+points)
	expect(t, "coordinates", Options{}, "city,lat_deg,lon_deg"+points)
	expect(t, "(X and Y)", Options{}, "problem,X,Y"+points)
	expect(t, "(X and Y)", Options{}, "graph,X,Y"+rowsOf(func(i, a, _ int) string { return fmt.Sprintf("c%d,%d,%d", i, a, a+1) }))
}

func TestUnlikeQuantitiesAreNoAlgorithms(t *testing.T) {
	unlike := rowsOf(func(i, a, b int) string { return fmt.Sprintf("p%d,0.%d,%d00.5,%d.5", i, 50+a, 50+b, 20-i) })
	expect(t, "different quantities", Options{}, "problem,hit_rate,mean_load,queue_ratio"+unlike)
	expect(t, "3 algorithms", Options{}, "problem,Mean shift,Min-Min,Adaptive rate"+unlike)
	expect(t, "3 algorithms", Options{}, "problem,Kite rate,Hawk rate,Owl rate"+unlike)
	expect(t, `there is only "Kite"`, Options{}, "problem,Kite_result,Kite_best|p,5,4|q,7,6")
	expect(t, `"mean" is not the mean`, Options{}, "problem,Exact,worse,best,mean|p,50,60,51,52|q,70,90,71,74")
	expect(t, "(Kite and Hawk)", Options{}, "problem,Kite,Hawk,best,mean|p,50,60,50,55|q,70,90,70,80")
	expect(t, "--algorithm-column", Options{}, "who,avg_cost,avg_balance_error,max_cost,max_balance_error|a,1,2,3,4|b,2,3,4,5")
	expect(t, "names a measure", Options{}, "problem,Func_Index,Best_Fitness,Target,Time_Taken|p,1,101,100,.5|q,2,202,200,.7")
	expect(t, `left out: columns "Avg Load Error" and`, Options{}, "Method,Total Cost,Avg Load Error,Max Load Error|A,1,2,3|B,2,3,4")
	expect(t, "1 instance × 2 algorithms (A2C and DQN)", Options{},
		"who,top_accuracy,queue_precision,queue_recall,list_reward,list_time|A2C,1,2,3,4,5|DQN,2,3,4,5,6")
	expect(t, `"visits" and "pushes" may hold`, Options{}, "problem,method,visits,pushes,max_heap|p,A,1,2,|p,B,2,3,4|q,A,5,7,|q,B,3,9,6")
	expect(t, "outcomes of tests", Options{}, "x,A_vs_B,A_vs_C|wins,5,4|losses,7,6")
}

func TestInstancesAcrossAreNoAlgorithms(t *testing.T) {
	expect(t, "the table holds one algorithm", Options{}, "run,F1,F2,F3|1,1,500,9000|2,2,510,9900|3,1.5,490,9500")
	expect(t, "(F1, F2 and F3)", Options{}, "problem,F1,F2,F3|p,1,2,3|q,500,510,490|r,9000,9900,9500")
}

func TestGroupsThatRepeatTheirMeasuresAreAlgorithms(t *testing.T) {
	groups := []columnGroup{
		{algorithm: "Kite", measures: []string{"cost", "time"}},
		{algorithm: "top", measures: []string{"accuracy"}},
		{algorithm: "queue", measures: []string{"recall"}},
		{algorithm: "Hawk", measures: []string{"cost", "time"}},
	}
	if shareFewMeasures(groups) || !shareFewMeasures(groups[:3]) {
		t.Error("only two groups with the same measures should show that the groups are algorithms")
	}
}

func TestKeysInHeaders(t *testing.T) {
	const runs = "problem,A run 1,A run 2,B run 1,B run 2|p,1,2,3,4"
	expect(t, "[A B] p:[1 2][3 4]", Options{}, runs)
	expect(t, "p:[1][3]", Options{Only: []string{"A run 1", "B run 1"}}, runs)
	expect(t, "data row 1", Options{}, strings.Replace(runs, ",4", ",oops", 1))
	expect(t, "4 algorithms", Options{}, "problem,GA 1,GA 2,DE 1,DE 2|p,1,2,3,4")
	expect(t, "4 algorithms", Options{}, "run,GA_fast,GA_slow,DE_fast,DE_slow|1,1,2,3,4|2,2,3,4,5")
	expect(t, "[A B] p:[1 2][3 4]", Options{}, "problem,method,trial_id,cost|p,A,7,1|p,A,9,2|p,B,7,3|p,B,9,4")
	expect(t, `"Dev_avg" is compared`, Options{}, "problem,method,#Best,Dev_avg|p,A,9,1|p,B,8,2")
}

func TestFilesThatRepeatTheirInstance(t *testing.T) {
	var files, numbered []string
	for i, name := range []string{"GA_f1", "GA_f2", "DE_f1", "DE_f2"} {
		files = append(files, fmt.Sprintf("%s.csv:instance,cost|data/%s.txt,%d", name, name[3:], i))
		numbered = append(numbered, name+"_1.csv:cost|1", name+"_2.csv:cost|2")
	}
	expect(t, "[GA DE] data/f1.txt:[0][2] data/f2.txt:[1][3]", Options{}, files...)
	expect(t, "if they are runs on f1", Options{}, numbered...)
	if g := expect(t, "f1:[1 2][1 2]", Options{FileNames: "{algorithm}_{instance}_{run}"}, numbered...); len(g.Warnings) > 0 {
		t.Error(g.Warnings)
	}
}

func TestSecondKeyOfAWideTable(t *testing.T) {
	expect(t, "[A B] p k=2:[0.1][0.2] p k=5:", Options{}, "problem,k,A,B|p,2,.1,.2|p,5,.2,.3|p,9,.5,.4|q,2,.3,.1|q,5,.6,.7|q,9,.8,.5|q,0,.1,.1")
	expect(t, "(A and B); left out", Options{}, "problem,nItems,A,B|p,10,11,12|q,20,23,22")
	if g := expect(t, "[A B]", Options{}, "problem,method,status,time|p,A,success,1|p,B,success,2"); g.Maximised != "" {
		t.Errorf("%q was taken for the measure", g.Maximised)
	}
}
