package grid

import (
	"fmt"
	"strings"
	"testing"
)

func TestWhichColumnIsCompared(t *testing.T) {
	for _, headers := range []string{ // the second is the one
		"mean_trucks,mean_cost,best_cost",
		"avg_trucks,best_cost,seconds",
		"initial_cost,final_cost,best_known_cost",
		"train_acc,test_acc,val_acc",
		"precision,f1,recall",
		"F1-score (Avg),Accuracy (Avg),Recall (Avg)",
		"seconds,pct_dev,std_dev",
		"p_value,median_error,statistic",
		"best_generation_found,custo_obtido,rel_error_pct",
	} {
		table := "problem,method," + headers + "|p,A,9,1,7|p,B,8,2,7|q,A,6,3,5|q,B,4,7,5"
		expect(t, "[A B] p:[1][2] q:[3][7]", Options{}, table)
	}
	expect(t, "may hold the results", Options{}, "problem,method,precision,recall|p,A,1,9|p,B,2,8")
}

func TestMeasuresThatAgreeNeedNoQuestion(t *testing.T) {
	table := "problem,method,rmse,mse"
	for i := 1; i <= 12; i++ {
		table += fmt.Sprintf("|p%d,A,%d,%d|p%d,B,%d,%d", i, i, i*i, i, i+1, (i+1)*(i+1))
	}
	expect(t, `column "rmse" is compared`, Options{}, table)
	expect(t, "may hold the results", Options{}, strings.Replace(table, "p3,B,4,16", "p3,B,4,8", 1))
}

func TestOutcomesOfTestsAreNoResults(t *testing.T) {
	expect(t, "the outcomes of tests", Options{}, "Comparison,W,T,L|GA vs DE,6,2,2|GA vs ES,3,6,1|DE vs ES,1,1,8")
	expect(t, "2 instances", Options{}, "set,A,B|cats vs dogs,1,2|cars vs bikes,3,4")
	expect(t, "the outcome of a test", Options{}, "problem,method,p_holm|p,A,.1|p,B,.2|q,A,.3|q,B,.4")
	expect(t, "the outcome of a test", Options{}, "method,n_functions,p_value|A,12,.1|B,12,.2")
	expect(t, "(A and B); left out", Options{}, "problem,A,B,friedman_chi2,p(B)|p,1,2,9,.1|q,3,4,8,.2")
	const square = "x,(1),(2),(3),(4)|A,-,1,2,3|B,4,-,5,6|C,7,8,-,9|D,1,2,3,-"
	expect(t, "a matrix of pairs", Options{}, square)
	expect(t, "a matrix of pairs", Options{}, strings.ReplaceAll(square, "-", "0"))
	expect(t, "4 instances", Options{}, "x,A,B,C,D|p,0,1,2,3|q,0,0,5,6|r,7,8,0,9|s,1,2,3,0")
}

func TestVariantsOfAnAlgorithm(t *testing.T) {
	const swept = "problem,method,alpha,cost|p,greedy,,9|p,GRASP,0.1,1|p,GRASP,0.1,2|p,GRASP,0.5,3|p,GRASP,0.5,4"
	expect(t, "[greedy GRASP alpha=0.1 GRASP alpha=0.5] p:[9][1 2][3 4]", Options{}, swept)
	expect(t, "[greedy GRASP] p:[9][1 2 3 4]", Options{AlgorithmColumns: []string{"method"}}, swept)
	// What the runs found is no setting, and neither is what numbers them.
	expect(t, "[A B] p:[9][1 2 3 4]", Options{}, "problem,method,trucks,cost|p,A,5,9|p,B,5,1|p,B,5,2|p,B,5,3|p,B,6,4")
	expect(t, "[A B] p:[9][1 2 3 4]", Options{}, "problem,method,Saat,cost|p,A,41,9|p,B,41,2|p,B,42,1|p,B,43,3|p,B,44,4")
	expect(t, "[small large plain] p:[1][2][3]", Options{}, "problem,method,config,cost|p,GA,small,1|p,GA,large,2|p,DE,plain,3")
	expect(t, "[GA variant=a GA variant=b DE variant=a] p:[1][2][3]", Options{},
		"problem,method,variant,cost|p,GA,a,1|p,GA,b,2|p,DE,a,3")
}

func TestWholeNumbersThatNameTheRows(t *testing.T) {
	expect(t, "[A B] 7:[1][2] 3:[3][4]", Options{}, "func_id,A,B|7,1,2|3,3,4")
	expect(t, "[A B] 50:[1.5][2.5] 70:", Options{}, "Anzahl,A,B|50,1.5,2.5|70,3.5,1.5|200,2.5,9.5")
	expect(t, "(Exact, A and B)", Options{}, "Exact,A,B|50,51.5,52.5|70,73.5,71.5|200,202.5,209.5")
}

func TestDifferencesAreNoAlgorithms(t *testing.T) {
	const rows = "|p,1,1,0|q,0.935,0.941,0.006|r,0.5,0.5,0"
	expect(t, "(A and B); left out", Options{}, "problem,A,B,Δ"+rows)
	expect(t, "(A and B); left out", Options{}, "problem,A,B,delta"+rows)
	expect(t, "(Alpha, Beta and Delta)", Options{}, "problem,Alpha,Beta,Delta|p,1,2,7|q,3,4,5|r,5,6,4")
	expect(t, "[Random GRASP] p:[1][2]", Options{}, "id,MK random,Time Random,GAP Random,MK Grasp,Time GRASP,GAP GRASP|p,1,9,8,2,7,6")
}

func TestGaps(t *testing.T) {
	g := expect(t, "[A B] p:[1][2] r:[5][6]", Options{}, "problem,A,B|p,1,2|q,,|r,5,6")
	if g != nil && len(g.Caveats) != 1 {
		t.Errorf("got the caveats %q", g.Caveats)
	}
	expect(t, "the complete ones (A and B)", Options{}, "problem,A,B,Exact|p,1,2,1|q,3,4,")
	expect(t, "no instance has a result", Options{}, "problem,method,cost|p,A,NA|p,B,NA")
}

func TestTheSlowestRunIsNoTimeLimit(t *testing.T) {
	g := expect(t, "2 algorithms", Options{}, "problem,method,cost,min_time,max_time|p,A,1,1,2|p,B,2,5,9")
	if g != nil && len(g.Caveats) > 0 {
		t.Errorf("got the caveats %q", g.Caveats)
	}
	expect(t, "the time limits are unequal", Options{}, "problem,method,cost,max_time|p,A,1,2|p,B,2,9")
}

func TestOnlySomeAlgorithmsHaveRuns(t *testing.T) {
	const table = "problem,method,cost|p,NN,9|p,MST,8|p,GA,1|p,GA,3|p,GA,2|q,NN,7|q,MST,6|q,GA,5"
	expect(t, "2 instances × 3 algorithms × 1 to 3 runs", Options{}, table+"|q,GA,6|q,GA,4")
	expect(t, "GA on p is listed twice", Options{}, table)
	expect(t, "GA on p is listed twice", Options{}, "problem,method,cost|p,NN,9|p,GA,1|p,GA,1")
}

func TestMeasuresInAnySpelling(t *testing.T) {
	const plain = " p:[100][200] q:[300][400]"
	expect(t, "[hk ls]"+plain, Options{}, "id,hkTime_avg,hkLength_avg,lsTime_avg,lsLength_avg|p,1,100,2,200|q,3,300,4,400")
	expect(t, "[MIP LS]"+plain, Options{}, "id,Costo_MIP,Costo_LS,Tempo_MIP(s),Tempo_LS(s),Peso_MIP(MB),Peso_LS(MB)|"+
		"p,100,200,9,8,1,2|q,300,400,7,6,3,4")
	expect(t, "[MIP LS]"+plain, Options{}, "id,MK MIP,T. MIP (s),MK LS,T. LS (s)|p,100,9,200,8|q,300,7,400,6")
	expect(t, "name the measure", Options{}, "id,hkDauer_avg,hkWeg_avg,lsDauer_avg,lsWeg_avg|p,1,100,2,200|q,3,300,4,400")
	expect(t, "(RandomForest, DeepForest and HillClimbing)$", Options{}, "id,RandomForest,DeepForest,HillClimbing|p,1,2,3")
}

func TestSeveralColumnsNameTheInstances(t *testing.T) {
	expect(t, "4 instances × 2 algorithms (GA and PSO)", Options{}, "data,learner,GA,PSO|a,x,1,2|a,y,3,4.5|b,x,5,6|b,y,7.5,8")
	table := "scenario,seed,method,cost"
	for seed := range 6 {
		table += fmt.Sprintf("|s%d,%d,A,%d|s%[1]d,%[2]d,B,%[4]d", seed/3, seed, 7*seed%5, 3*seed%4)
	}
	expect(t, "2 instances × 2 algorithms × 3 runs", Options{}, table)
}

func TestMeasuresInAnUnknownLanguage(t *testing.T) {
	summary, rivals := "Ustawienie,Najlepszy,Najgorszy,Sredni,Odch", "Zadanie,Mrowki,Roj,Wyzarzanie,Nasz"
	for i := range 6 {
		summary += fmt.Sprintf("|s%d,%d,%d,%d.5,%d.25", i, 2000+7*i%5, 2400-11*i%7, 2200+i%3, 120+i%4)
		rivals += fmt.Sprintf("|s%d,%d,%d,%d.5,%d.25", i, 2000+7*i%5, 2400-11*i%7, 2200+i%3, 1900+i%4)
	}
	expect(t, "the least, the mean, the most and the deviation", Options{}, summary)
	expect(t, "1 instance × 6 algorithms", Options{AlgorithmColumns: []string{"Ustawienie"}, ValueColumn: "Sredni"}, summary)
	expect(t, "6 instances × 4 algorithms", Options{}, rivals)
	const scales = "Nazwa,Miejsce,Droga,Trwanie|u,1.5,50.2,0.0001|v,2.5,50.9,0.002|w,2.1,49.5,0.004"
	expect(t, "a scale of their own", Options{}, scales)
	expect(t, "3 algorithms", Options{Only: []string{"Miejsce", "Droga", "Trwanie"}}, scales)
	expect(t, "3 algorithms", Options{}, "Nazwa,Mrowki,Roj,Nasz|u,1.5,10.2,100.5|v,1.6,11.9,110.5|w,1.2,12.5,120.5")
}

func TestHeadersThatMislead(t *testing.T) {
	expect(t, "[GA PSO] beam:[1][2]", Options{}, "Model,GA,PSO|beam,1,2|spring,3,4")
	expect(t, `column "avg_pct_dev" is compared`, Options{}, "problem,method,avg_pct_dev,time_ms|p,A,1.5,90|p,B,2.5,80")
	expect(t, "(old and new)", Options{}, "id,old_cost,new_cost,old_time,new_time,improvement_pct|p,13,13,1,1,-50|q,10,9,1,1,8")
	expect(t, "the outcome of a test", Options{}, "problem,method,z,p_holm|p,A,-3.4,.01|p,B,1.2,.2")
}

func TestMeasuresAreNoInstances(t *testing.T) {
	const rows = "|GA,5.2,0.9,12|PSO,5.3,0.8,14|DE,5.1,0.7,11"
	expect(t, "[GA PSO DE] all:[0.9][0.8][0.7]", Options{}, "instance,Energy_kWh,Cost_GBP,Waste_%"+rows)
	expect(t, "[GA PSO DE] all:[0.9][0.8][0.7]", Options{}, "method,Energy_kWh,Cost_GBP,Waste_%"+rows)
	expect(t, "3 instances × 3 algorithms (GA, PSO and DE)", Options{}, "method,north,south,east"+rows)
	expect(t, "3 instances × 3 algorithms (GA, PSO and DE)", Options{}, "method,Heart (%),Liver (%),Lung (%)"+rows)
}

func TestMeasuresThatOnlySomeHeadersName(t *testing.T) {
	expect(t, "[Exact Ants] p:[1610][1682]", Options{}, "id,Simplex,Distance Exact,Ants,Distance Ants|p,42.3,1610,4.1,1682|q,41.2,1610,4.2,1672|r,40.2,1610,4.3,1675")
	expect(t, "[base solution] p:[0.7][0.8]", Options{},
		"id,base_accuracy,base_f1,base_mcc,solution_accuracy,solution_f1,solution_mcc|p,.7,.1,.2,.8,.3,.4")
	expect(t, `"TotalDistance" is compared`, Options{},
		"problem,method,TotalDistance,RouteLength|p,A,900,11|p,B,950,11|q,A,700,21|q,B,750,21")
}

func TestResultsThatRepeatAreNoSetting(t *testing.T) {
	expect(t, "(GA, PSO and ACO)$", Options{}, "id,GA,PSO,ACO|p,11,20,31|q,11,22,32|r,13,23,34|s,13,24,35")
	expect(t, "(Ours, Old and Naive)$", Options{}, "id,Ours,Old,Naive|p,11,20,31|q,11,22,32|r,13,22,34|s,13,24,34")
	expect(t, "(worstFit and nextFit)", Options{}, "id,worstFit mean,worstFit sd,nextFit mean,nextFit sd|p,1,0,2,0")
}

func TestSuitesThatReuseNames(t *testing.T) {
	expect(t, "[A B] F1 Year=2017:[1][2] F2 Year=2017:[3][4] F1 Year=2022:[5][6]", Options{}, "Year,Function,Algorithm,Run,Error|"+
		"2017,F1,A,1,1|2017,F1,B,1,2|2017,F2,A,1,3|2017,F2,B,1,4|2022,F1,A,1,5|2022,F1,B,1,6")
	expect(t, "[A B] p:[1][2]", Options{}, "instance,problem,method,cost|,p,A,1|,p,B,2")
}

func TestAFileForEachAlgorithmIsNotComparedByItsTimes(t *testing.T) {
	expect(t, "[A B] p:[1][2] q:[3][7]", Options{},
		"method,problem,Knoten,weight,time|A,p,50,1,9|A,q,80,3,8", "method,problem,Knoten,weight,time|B,p,50,2,6|B,q,80,7,5")
	expect(t, "[A B] p:[9][6] q:[8][5]", Options{},
		"method,problem,Knoten,time|A,p,50,9|A,q,80,8", "method,problem,Knoten,time|B,p,50,6|B,q,80,5")
}

func TestTheBestAndTheMeanOfAnUnknownMeasureAreOneAlgorithm(t *testing.T) {
	const rows = "|p,1,2,3,7,8|q,4,5,6,9,9.5"
	expect(t, "[A B] p:[1][3] q:[4][6]", Options{}, "problem,A_load,B_best_load,B_avg_load,A_time,B_avg_time"+rows)
	expect(t, "[A B] p:[1][3] q:[4][6]", Options{}, "problem,A_load,B_best_load,B_avg_load|p,1,2,3|q,4,5,6")
	expect(t, "3 algorithms", Options{}, "problem,A_swap,B_best_swap,B_worst_swap|p,1,2,3|q,4,5,6")
	expect(t, "name the measure to compare", Options{}, "problem,A_load,B_best_load,B_worst_load,A_time,B_time"+rows)
}

func TestASizeThatTheRunsFoundNamesNoInstance(t *testing.T) {
	const table = "problem,method,seed,n_nodes,cost|p,A,1,5,1|p,A,2,7,2|p,B,1,7,3|p,B,2,5,4"
	expect(t, "[A B] p:[1 2][3 4]", Options{}, table)
	expect(t, "p n_nodes=5:[1][3] p n_nodes=7:[2][4]", Options{}, strings.NewReplacer("B,1,7", "B,1,5", "B,2,5", "B,2,7").Replace(table))
}

func TestFilesNamedByAlgorithmFunctionAndDimension(t *testing.T) {
	files := func(pattern string) (tables []string) {
		for i := range 8 {
			name := strings.NewReplacer("@", []string{"GA", "DE"}[i/4], "#", fmt.Sprint(1+i/2%2), "%", fmt.Sprint(10+20*(i%2)))
			tables = append(tables, fmt.Sprintf("%s.txt:cost|%d|%d", name.Replace(pattern), 2+i, 1+i))
		}
		return tables
	}
	for _, pattern := range []string{"%D/@_f#", "@_f#_%D", "f#_@_%D", "%/@/F#", "F#_D%_@", "d%/@_#_%"} {
		expect(t, "4 instances × 2 algorithms × 2 runs (GA and DE)", Options{}, files(pattern)...)
	}
	expect(t, "(GA_10, GA_30, DE_10 and DE_30)", Options{}, files("f#_@_%")...)
}

func TestSizesThatSomeAlgorithmsLackAreNotPooled(t *testing.T) {
	const table = "dim,method,cost|5,A,1|5,B,2|6,A,3|6,B,4|7,A,5|8,A,6"
	expect(t, "the value of B on 7 is missing", Options{}, table)
	expect(t, "[A B] 5:[1][2] 6:[3][4]", Options{DropMissing: true}, table)
}

func TestConfidenceLimitsAreNoAlgorithms(t *testing.T) {
	expect(t, "[NN CI] p:[1][2] q:[3][4]", Options{}, "problem,NN,CI,ci_lower,CI95 high|p,1,2,1.5,2.5|q,3,4,3.5,4.5")
}

func TestAFlagIsNoResultButWarnsOfFailedRuns(t *testing.T) {
	const table = "problem,method,time,success|p,A,1,1|p,B,2,1|q,A,3,1|q,B,7,1"
	if g := expect(t, "[A B] p:[1][2] q:[3][7]", Options{}, table); g != nil && g.Warnings != nil {
		t.Error(g.Warnings)
	}
	expect(t, `"cost" is compared even for 1 run with "0"`, Options{}, strings.NewReplacer("time", "cost", "3,1", "3,0").Replace(table))
	expect(t, `"time" is compared even for 2 runs with "TIMEOUT"`, Options{},
		"problem,method,status,time|p,A,ERROR,1|p,B,OK,2|q,A,OK,3|q,B,TIMEOUT,7")
}

func TestASweepOfManyValuesIsNotPooledInSilence(t *testing.T) {
	swept, seeded := "problem,method,profit,cost", "problem,method,Saat,cost"
	for i := range 15 {
		swept += fmt.Sprintf("|p,A,%d,%d|p,B,%[1]d,%[3]d", 5*i, i, 2*i)
		seeded += fmt.Sprintf("|p,A,%d,%d|p,B,%[1]d,%[3]d", 5*i, i*7%15, i*8%15)
	}
	expect(t, `differ in column "profit" are pooled`, Options{}, swept)
	if g := expect(t, "15 runs", Options{}, seeded); g != nil && g.Warnings != nil {
		t.Error(g.Warnings)
	}
}

func TestARowWithItsOwnTimeMayBeAnAlgorithm(t *testing.T) {
	const rows = ",Srednia,Najlepsza,Najgorsza,Czas [s]|mala,8.4,7,9,0.39|duza,8.1,8,9,0.43|inna,8.6,8,10,0.41"
	expect(t, "may be its measures", Options{}, "Konfiguracja"+rows)
	expect(t, "3 instances × 3 algorithms", Options{}, "Graf"+rows)
}
