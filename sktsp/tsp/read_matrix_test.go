package tsp

import (
	"math"
	"strings"
	"testing"
)

var matrices = map[string]string{
	"bare": "0 12 13 14\n12 0 23 24\n13 23 0 34\n14 24 34 0\n",
	"a size, a large diagonal and an optimum": "mine\n4\n999 12 13 14\n12 999 23 24\n13 23 999 34\n14 24 34 999\n83\n",
	"labelled as axes are":                    ",W,X,Y,Z\nW,0,12,13,14\nX,12,0,23,24\nY,13,23,0,34\nZ,14,24,34,0\n",
	"numbered":                                "id,0,1,2,3\n0,0,12,13,14\n1,12,0,23,24\n2,13,23,0,34\n3,14,24,34,0\n",
	"numbered columns":                        "0,1,2,3\n0,12,13,14\n12,0,23,24\n13,23,0,34\n14,24,34,0\n",
	"R's write.table":                         "a b c d\na 0 12 13 14\nb 12 0 23 24\nc 13 23 0 34\nd 14 24 34 0\n",
	"columns in another order":                "to;d;c;b;a\na;14,0;13;12;-\nb;24;23;-;12\nc;34;-;23;13\nd;-;34;24;14\n",
	"names above":                             "4\nOld Mill\nb\nc\nd\n0 12 13 14\n12 0 23 24\n13 23 0 34\n14 24 34 0\n",
	"lower":                                   "0\n12 0\n13 23 0\n14 24 34 0\n",
	"lower with no diagonal":                  "12\n13,23\n14,24,34\n",
	"lower with labels":                       "a\nb,12\nc,13,23\nd,14,24,34\n",
	"lower, with blanks in the labels":        ",1 Elm St,2 Oak St,3 Ash St,4 Fir St\n1 Elm St,0,,,\n2 Oak St,12,0,,\n3 Ash St,13,23,0,\n4 Fir St,14,24,34,0\n",
	"before a tour":                           "0 12 13 14\n12 0 23 24\n13 23 0 34\n14 24 34 0\n\n1 2 3 4 1\n",
	"before time windows":                     "4\n0 12 13 14\n12 0 23 24\n13 23 0 34\n14 24 34 0\n0 500\n10 90\n20 80\n30 70\n",
	"after coordinates":                       "euclidean\n4\n0.5 1\n2 3\n4 5\n6 7\n0 12 13 14\n12 0 23 24\n13 23 0 34\n14 24 34 0\n",
	"lower, as R prints it":                   "  a b c\nb 12\nc 13 23\nd 14 24 34\n",
	"upper":                                   "0 12 13 14\n0 23 24\n0 34\n0\n",
	"upper with no diagonal":                  "4\n12 13 14\n23 24\n34\n",
	"upper after numbers":                     "0 12 13 14\n1 23 24\n2 34\n3\n",
	"among other things":                      ",,,a,b,c,d,,best\n1,x,a,,12,13,14,,83\n2,y,b,12,,23,24\n3,z,c,13,23,,34\n4,w,d,14,24,34,\n,,Total,39,59,70,72\n",
	"among others, with dashes and no labels": "-,12,13,14,,best\n12,-,23,24,,83\n13,23,-,34\n14,24,34,-\n",
	"TSPLIB with no type or format":           "DIMENSION: 4\nEDGE_WEIGHT_SECTION\n0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0\n",
	"upper in place":                          ",12,13,14\n,,23,24\n,,,34\n,,,\n",
	"upper over zeros":                        "0,12,13,14\n0,0,23,24\n0,0,0,34\n0,0,0,0\n",
	"an ID and a name in each row":            "0\t1 Elm St\t0.0\t12\t13\t14\n1\t2 Oak St\t12.0\t0.0\t23\t24\n2\t3 Ash St\t13\t23\t0.0\t34\n3\t4 Fir St\t14\t24\t34\t0.0\n",
	"one number on each line":                 "4\n0\n12\n13\n14\n12\n0\n23\n24\n13\n23\n0\n34\n14\n24\n34\n0\n",
	"a size and a list":                       "4\n[[-1, 12, 13, 14],[12, -1, 23, 24],[13, 23, -1, 34],[14, 24, 34, -1]]",
	"Java's source":                           "int[][] d = {{0,12,13,14},{12,0,23,24},\n{13,23,0,34},{14,24,34,0}};\n",
	"under headings, after points":            "Seed 7\n\nPoints:\n0: 1, 2\n1: 3, 4\n2: 5, 6\n3: 7, 9\n\nDistances:\n0 12 13 14\n12 0 23 24\n13 23 0 34\n14 24 34 0\n",
	"edges with arrows":                       "a -> b: 12\na -> c: 13\na -> d: 14\nb -> c: 23\nb -> d: 24\nc -> d: 34\n",
	"wrapped":                                 "4\n0 12 13 14 12 0\n23 24 13 23 0 34\n14 24 34 0\n",
	"round-off":                               "0 12.0000001 13 14\n11.9999999 0 23 24\n13 23 0 34\n14 24 34 0\n",
	"JSON":                                    `{"n": 4, "distances": [[0,12,13,14],[12,0,23,24],[13,23,0,34],[14,24,34,0]]}`,
	"JSON, flat":                              `{"heat": [1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1], "costs": [0,12,13,14,12,0,23,24,13,23,0,34,14,24,34,0]}`,
	"JSON by name":                            `{"a": {"b":{"time":1,"distance":12},"c":13,"d":14}, "b": {"a":{"distance":12},"c":23,"d":24}, "c": {"a":{"distance":13},"b":23,"d":34}, "d": {"a":{"distance":14},"b":24,"c":34}}`,
	"edges":                                   "4 6\n0 1 12\n0 2 13\n0 3 14\n1 2 23\n1 3 24\n2 3 34\n",
	"edges with floating ids":                 "from,to,d\n1.0,2,12\n1.0,3,13\n1.000e+00,4,14\n2.0,3,23\n2.0,4,24\n3.0,4,34\n",
	"edges after their cities":                "1 2 3 4\n1 2 12\n1 3 13\n1 4 14\n2 3 23\n2 4 24\n3 4 34\n",
	"NetworkX":                                "0 1 {'cost': 1, 'weight': 12} \n0 2 {'distance': 13}\n0 3 {'weight': 14}\n1 2 {'weight': 23}\n1 3 {'weight': 24}\n2 3 {'weight': 34}\n",
	"DIMACS":                                  "c four cities\np edge 4 6\ne 1 2 12\ne 1 3 13\ne 1 4 14\ne 2 3 23\ne 2 4 24\ne 3 4 34\n",
	"MATLAB":                                  "% km\nD = [0, 12, 13, 14;\n12 0 23 24; 13 23 0 34 % two rows\n14 24 34 0];\n",
	"stacked by pandas":                       "level_0,level_1,0\n0,1,12\n0,2,13\n0,3,14\n1,2,23\n1,3,24\n2,3,34\n",
	"edges in numbered rows":                  "from to km\n1 a b 12\n2 a c 13\n3 a d 14\n4 b c 23\n5 b d 24\n6 c d 34\n",
	"edges by name":                           "a,b,12\na,c,13\na,d,14\nb,c,23\nb,d,24\nc,d,34\n",
	"edges under a header":                    "minutes,km,Source,Target\n1,34,40,30\n1,12,10,20\n1,13,10,30\n1,14,10,40\n1,23,20,30\n1,24,20,40\n",
}

func TestMatricesAndEdges(t *testing.T) {
	want := must(FromMatrix("m", [][]float64{{0, 12, 13, 14}, {12, 0, 23, 24}, {13, 23, 0, 34}, {14, 24, 34, 0}}))
	for name, text := range matrices {
		if got, err := read(text); err != nil || got.Checksum() != want.Checksum() {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestForbiddenAndNegativeWeights(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		text, flag  string
		there, back float64 // between the first two cities
		stop        string
	}{
		{text: "0,inf,3\n2,0,4\n5,6,0", there: inf, back: 2},
		{text: "0,,3\nX,0,4\n5,6,0", there: inf, back: inf},
		{text: "0,9223372036854775807,3\n2,0,4\n5,6,0", there: inf, back: 2},
		{text: "-1,-1,3\n2,-1,4\n5,6,-1", there: inf, back: 2},
		{text: "0,-1,3\n-2,0,4\n5,6,0", there: -1, back: -2},
		{text: "0,-1,3\n2,0,4\n5,6,0", stop: "--forbidden -1"},
		{text: "0,-1,3\n2,0,4\n5,6,0", flag: "-1", there: inf, back: 2},
		{text: "0,-1,3\n2,0,4\n5,6,0", flag: "none", there: -1, back: 2},
		{text: "0 0 1 2\n0 0 3 4\n1 3 0 0\n2 4 0 0", stop: "--forbidden 0"},
		{text: "0 0 1 2\n0 0 3 4\n1 3 0 0\n2 4 0 0", flag: "0", there: inf, back: inf},
		{text: "from,to,d\na,b,1\na,c,2\nc,a,3\nb,c,4", there: 1, back: inf},
		{text: "3\n[[0,-1,3],[2,0,4],[5,6,0]]", stop: "--forbidden -1"},
		{text: "1 2 3 9\n1 2 5\n1 3 6\n1 4 7\n2 3 8\n2 4 9\n3 4 1", stop: "want 4 values"},
		{text: "DIMENSION: 2\nDISPLAY_DATA_SECTION\n1 0 0\n2 3 4", stop: ":2: these points are only for drawing"},
		{text: "from,to,d\na,b,1\na,b,2", stop: "listed before"},
		{text: "0 1 2 3\n1 0 2 3\n1 2 0\n1 2 3 0", stop: ":3: want 4 values"},
		{text: "0,1,2,3\n1,0,2,oops\n1,2,0,3\n1,2,3,0", stop: "cell D2"},
		{text: ",W,X,Y\nW,0,1,2\nX,1,0,3\nY,2,3,0\nZ,4,5,6", stop: "not square"},
		{text: "1,Ulm,5,6,7\n2,5,Bonn,8,9\n3,6,8,Kiel,4\n4,7,9,4,Jena", stop: `cell C2 ("Bonn") is not a distance`},
		{text: "1 5 2 3\n2 7 2 3\n3 2 9 1\n4 2 3 8", stop: "--as matrix"},
	} {
		in, err := ReadOptions{Forbidden: c.flag}.Read(strings.NewReader(c.text), "m")
		if c.stop != "" {
			if err == nil || !strings.Contains(err.Error(), c.stop) {
				t.Errorf("%q: got %v, want %s", c.text, err, c.stop)
			}
		} else if err != nil || in.Distance(0, 1) != c.there || in.Distance(1, 0) != c.back || rewritten(t, in).Checksum() != in.Checksum() {
			t.Errorf("%q: got %v, %v", c.text, in, err)
		}
	}
}

// places are the corners of an eighth of the globe.
var places = map[string]string{
	"units":           "city,Lat (deg),Long (deg)\na,0,0\nb,0,90\nc,90,0\n",
	"longitude first": "long name;Längengrad;Breitengrad\na;0,000;0,000\nb;-90,000;0,000\nc;0,000;90,000\n",
	"in one cell":     "name,latLng\na,\"0.0, 0.0\"\nb,\"0.0, 90.0\"\nc,\"-90.0, 0.0\"\n",
	"well-known text": "name,geometry\na,POINT (10 0)\nb,POINT (100 0)\nc,POINT(0 90)\n",
	"hemispheres":     "lat\tlon\n0°N\t0°30'W\n0°N\t89°29'60\"E\n90 S\t0 E\n",
	"NumPy's header":  "# lon lat\n10 0\n100 0\n0 90\n",
	"GeoJSON": `{"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[10,0]}},
		{"type":"Feature","geometry":{"type":"Point","coordinates":[100,0]}},{"type":"Feature","geometry":{"type":"Point","coordinates":[0,90]}}]}`,
}

func TestLatitudeAndLongitude(t *testing.T) {
	for name, text := range places {
		in, err := read(text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if got := must(in.WithMetric(Exact)).Length(inOrder(3)); math.Abs(got-1.5*math.Pi*6371.0088) > 1e-6 {
			t.Errorf("%s: got %v for %v", name, got, in.Points())
		}
	}
	// A degree along the equator is 6378388 π / 180 = 111323.87 m.
	if got := must(FromCoordinates("g", "GEOM", []Point{{}, {Y: 1}})).Distance(0, 1); got != 111324 {
		t.Errorf("GEOM gives %v", got)
	}
}

func TestNotesSayWhatWasAssumed(t *testing.T) {
	for text, want := range map[string]string{
		"0,1,2\n3,0,4\n5,6,0":                                "read a 3 × 3 matrix, asymmetric",
		"Rome,Oslo,1\nOSLO,Bern,2\nBern,Rome,3\nBern,Oslo,3": `"Oslo" and "OSLO" for two cities`,
		"800 600\n" + strings.Repeat("1.5 599.5\n", 10):      "the width and height of the map",
		"59.91,10.75\n46.95,7.45":                            "--as latlon",
		edited("DIM", "BEST: 120\nDIM"):                      `in.tsp:3: passed over the unknown keyword "BEST"`,
		edited("30", "0.3", "40", "0.4"):                     "--metric exact",
	} {
		if notes := strings.Join(must(read(text)).Notes(), "\n"); !strings.Contains(notes, want) {
			t.Errorf("%q: got %q, want %s", text, notes, want)
		}
	}
	if notes := must(read("800 600\n" + strings.Repeat("1.5 600.5\n", 10))).Notes(); len(notes) > 1 {
		t.Errorf("with a city beyond the first, got %q", notes)
	}
	if notes := must(must(read(edited("30", "0.3", "40", "0.4"))).WithMetric(Exact)).Notes(); notes != nil {
		t.Errorf("with nothing rounded, got %q", notes)
	}
}

func TestFixedEdgesAndEndsSurviveWritingAndRelabelling(t *testing.T) {
	fromZero := must(read(edited("\n1 ", "\n0 ", "\n2 ", "\n1 ", "\n3 ", "\n2 ", "EOF", "FIXED_EDGES_SECTION\n0 2\n-1")))
	path := must(fromZero.OpenPath(1, Anywhere))
	if again := rewritten(t, path); again.Checksum() != path.Checksum() || path.Checksum() == fromZero.Checksum() {
		t.Errorf("%v came back as %v", path, again)
	}
	if path.Check(Tour{1, 2, 0}) != nil || path.Length(Tour{1, 2, 0}) != 90 || path.Check(Tour{0, 2, 1}) == nil || path.ID(0) != 0 {
		t.Errorf("%v takes the wrong tours", path)
	}
	if err := must(path.Relabel(Tour{1, 2, 0})).Check(Tour{0, 1, 2}); err != nil {
		t.Error(err)
	}
	if _, err := fromZero.OpenPath(0, 2); err == nil {
		t.Error("a fixed edge joins the ends of a path through three cities")
	}
}

func TestSeveralInstancesInOneText(t *testing.T) {
	const text = "data: 4\n0 9 2 3\n1 0 4 5\n7 4 0 6\n3 5 6 0\n\ndata: 5\n0 0\n3 0\n3 4\n0 4\n0 2\n"
	if _, err := read(text); err == nil || !strings.Contains(err.Error(), ":6: a second table starts here") {
		t.Errorf("got %v", err)
	}
	// The first of two symmetric matrices is read with a note, but the second can be asked for.
	in, err := ReadOptions{Sheet: "2"}.Read(strings.NewReader(matrices["bare"]+"\n0 5 6\n5 0 7\n6 7 0\n\n"+matrices["bare"]), "in.txt")
	if err != nil || in.Len() != 3 {
		t.Errorf("got %v, %v", in, err)
	}
	for sheet, want := range map[string]int{"1": 4, "2": 5, "3": 0} {
		in, err := ReadOptions{Sheet: sheet}.Read(strings.NewReader(text), "in.txt")
		if (err != nil) != (want == 0) || err == nil && in.Len() != want {
			t.Errorf("table %s: got %v, %v", sheet, in, err)
		}
	}
}

// Any corner of a symmetric matrix has the same numbers across and down, as a labelled matrix has.
func TestACornerOfAMatrixIsNotTheWhole(t *testing.T) {
	const text = "7,7,0,12,13.0,14,15\n7,7,12,0,23,24,25\n7,7,13,23,0,34,35\n7,7,14,24,34,0,45\n7,7,15,25,35,45,0\n"
	if in, err := read(text); err == nil && in.Len() != 5 {
		t.Errorf("got %v", in)
	}
}

func TestADamagedCornerCostsNoCity(t *testing.T) {
	in, err := read("0,Elm,NaN,12.5,13,14\n1,Oak,12.5,0,23,24\n2,Ash,13,23,0,34\n3,Fir,14,24,34,0\n")
	if err != nil || in.Distance(0, 1) != 12.5 {
		t.Errorf("got %v, %v", in, err)
	}
}

func TestPointsOnALineAreNoFlatMatrix(t *testing.T) {
	if in := must(read("east,north\n" + strings.Repeat("7,0\n", 16))); len(in.Points()) != 16 {
		t.Errorf("got %v", in)
	}
}
