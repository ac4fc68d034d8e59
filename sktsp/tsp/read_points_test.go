package tsp

import (
	"slices"
	"strings"
	"testing"
)

var pointLists = map[string]string{
	"commas":                      "0,0\n1.5,2\n-3,4000\n",
	"commas and blanks":           "0, 0\n1.5, 2\n-3, 4e3",
	"blanks":                      "  0 0\n1.5   2\n\n-3 4000\nEOF\n",
	"tabs":                        "0\t0\n1.5\t2\n-3\t4000\t\n",
	"brackets":                    "(0, 0),\n(1.5, 2),\n(-3, 4000)\n",
	"a count":                     "3\n0 0\n1.5 2\n-3 4000\n",
	"numbered from 1":             "1 0 0\n2 1.5 2\n3 -3 4000\n",
	"numbered from 0":             "0,0,0\n1,1.5,2\n2,-3,4000\n",
	"named":                       "A,0,0\n\"B, north\",1.5,2\nC,-3,4000\n",
	"a header":                    "\ufeffX,Y\r\n0,0\r\n1.5,2\r\n-3,4000\r\n,\r\n",
	"another header":              "east,north\n0,0\n1.5,2\n-3,4000\n",
	"columns in any order":        "name,Y (km),size,x_coord\nA,0,9,0\nB,2,,1.5\nC,4000,9,-3\n",
	"a header with blanks":        "name x y\nA 0 0\nB 1.5 2\nC -3 4000\n",
	"an index column":             ",x,y\n5,0,0\n9,1.5,2\n2,-3,4000\n",
	"a column named #":            "#,y,x\n1,0,0\n2,2,1.5\n3,4000,-3\n",
	"a title":                     "Depots in 2026\n\n# surveyed\nx,y\n0,0\n1.5,2\n-3,4000\n",
	"a title in cells":            "Depots,2026\n,\nx,y\n0,0\n1.5,2\n-3,4000\n",
	"decimal commas":              "x;y\n0;0\n1,5;2\n−3;4000\n",
	"those and blanks":            "0,0 0,0\n1,5 2,0\n-3,0 4000,0\n",
	"those from row two":          "0 0\n1,5 2\n-3 4000\n",
	"pandas' numbered columns":    ",0,1\n0,0,0\n1,1.5,2\n2,-3,4000\n",
	"those with no index":         "0,1\n0.0,0.0\n1.5,2.0\n-3.0,4000.0\n",
	"size and dimensions":         "3 2\n1 0 0\n2 1.5 2\n3 -3 4000\n",
	"a semicolon in a name":       "Mill; north,0,0\nquay,1.5,2\nyard,-3,4000\n",
	"blanks in a name":            "Old Mill 0 0\nquay 1.5 2\nNew York City -3 4000\n",
	"a closing total":             "A,0,0\nB,1.5,2\nC,-3,4000\nTotal,-1.5,4002\n",
	"a city taken out":            "# 7 7\n0 0\n1.5 2\n-3 4000\n",
	"half a TSPLIB file":          "NAME: depots\nDIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 -3 4000\nEOF\n",
	"Markdown":                    "# Depots\n\n| Name | **x** | y |\n|---|--:|--:|\n| A | 0 | 0 |\n| B | 1.5 | 2 |\n| C | -3 | 4000 |\n",
	"JSON":                        `{"name": "d", "cities": [{"id": 1, "x": 0, "y": 0}, {"id": 2, "x": 1.5, "y": 2}, {"id": 3, "x": -3, "y": 4000}]}`,
	"JSON by name":                `{"A": [0, 0], "B": [1.5, 2], "C": [-3, 4000]}`,
	"NumPy's print":               "[[ 0.  0. ]\n [ 1.5  2. ]\n [-3.  4000.]]",
	"an assignment":               "cities = [(0, 0), (1.5, 2),\n  (-3, 4000)]\n",
	"a NumPy array":               "xy = np.array([[0, 0], [1.5, 2], [-3, 4000]])",
	"an array as Python shows it": "array([[0., 0.],\n  [1.5, 2.],\n  [-3., 4000.]])",
	"MATLAB":                      "xy = [0 0; 1.5 2; -3 4000];",
	"a column for each city":      ",A,B,C\nx,0,1.5,-3\ny,0,2,4000\n",
	"a named index, printed":      "  x y\ncity\nA 0 0\nB 1.5 2\nC -3 4000\n",
	"distances for axes":          "distance east,distance north\n0,0\n1.5,2\n-3,4000\n",
	"names and brackets":          "Depots\nCity 1: (0, 0)\nCity 2: (1.5, 2)\nCity 3: (-3, 4000)\n",
	"numbers and colons":          "0: 0.0, 0.0\n1: 1.5, 2.0\n2: -3.0, 4000.0\n",
	"a block in brackets":         "NODES (\n A ( 0 0 )\n B ( 1.5 2 )\n C ( -3 4000 )\n)\n",
	"a blank and then a comma":    "1 0,0\n2 1.5,2\n3 -3,4000\n",
	"a row for each axis":         "x,0,1.5,-3\ny,0,2,4000\n",
	"a size with a lone colon":    "DIMENSION : 3\nNODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 -3 4000",
	"quoted":                      "\"x\",\"y\"\n\"0\",\"0\"\n\"1,5\",\"2\"\n\"-3\",\"4000\"\n",
}

func TestPointLists(t *testing.T) {
	want := []Point{{}, {X: 1.5, Y: 2}, {X: -3, Y: 4000}}
	for name, text := range pointLists {
		in, err := Read(strings.NewReader(text), "maps/depots.csv")
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !slices.Equal(in.Points(), want) || in.Name() != "depots" || in.Distance(0, 1) != 2.5 {
			t.Errorf("%s: got %v with %v", name, in, in.Points())
		}
	}
	if in := must(read("x,y,z\n1,0,0\n2,2,2\n")); in.Distance(0, 1) != 3 {
		t.Errorf("in three dimensions, got %v", in.Points())
	}
}

func TestDoubtfulPointListsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"5,1,2\n7,3,4\n": ":1: three numbers a row could be x,y,z or id,x,y",
		"1 2,5\n2 3,5\n": `:1: "2,5" could be x,y or a number with a decimal comma`,
		"A: (0, 0)\nB: (1, 2)\nC: (3)\nD: (4, 5)\n": ":1: ",
		"A -> B: 1,5\nA -> C: 2,5\nB -> C: 3,5\n":   ":1: ",
		"4\n[[0, 0], [1, 2], [3, 5]]\n":             ":2: ",
		"1,2,3,4\n":                                 ":1: want x and y in each row",
		"1,2\n3\n":                                  ":2: want 2 values in each row, found 1",
		"1,2\n3,4,5\n":                              ":2: want 2 values in each row, found 3",
		"1,oops\n3,4\n":                             `:1: y: "oops" is not a number`,
		"1 oops\n3 4\n":                             `:1: y: "oops" is not a number`,
		"x,y\nNA,NA\n3,4\n":                         `:2: x: "NA" is not a number`,
		"x,y\n1,2\n,4\n":                            `:3: x: "" is not a number`,
		"1,2\nnan,4\n":                              `:2: x: "nan" is not a number`,
		"1;2\n1,234;5\n":                            `: cell A2 ("1,234") is 1234 with --decimal point`,
		"1.5;2\n1,25;5\n":                           `: cell A1 ("1.5") has a decimal point`,
		"4\n1 2\n3 4\n":                             ":3: the list has 2 points, but line 1 says 4",
		"city,lat,lon\nA,152.5,13.4\n":              ":2: the latitude 152.5 is not between",
		"#DIV/0!,2\n3,4\n":                          `:1: x: "#DIV/0!" is not a number`,
		"A,1,2\n#2,3,4\n":                           `:2: "#2" could be a city or a remark`,
		"x;y\n998;0\n1.001;4\n":                     `: cell A3 ("1.001") is 1.001 with --decimal point, but 1001`,
		"998\t0\n1.001\t4\n":                        `: cell A2 ("1.001") is 1.001 with --decimal point, but 1001`,
		"3 2\n10 10\n13 10\n13 14\n":                `:1: "3 2" could be a city, or give the size`,
		"0,1\n10,10\n13,10\n13,14\n":                `:1: "0 1" could be a city, or number the columns`,
		"Oslo,59.91,10.75\nBern,46.95,7.45":         ":1: the coordinates could be degrees",
		"n,x,y\na,,0\nb,0,9\nc,9,0":                 `:2: x: "" is not a number`,
		"0 1 2\n1 0 3\n2 3 0\n":                     ":1: the table could be 3 points or a 3 × 3 matrix",
		"x,y\n":                                     ":1: the list has no points",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), "in.tsp"+want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestWhatIsNoCoordinate(t *testing.T) {
	for text, want := range map[string]Point{
		"1 10,20\n2 30,20\n3 30,60\n4 10,60\n":                       {X: 10, Y: 20},
		"0;10.5;20.5\n1;3.5;2.5\n4;1.5;7.5\n5;8.5;9.5\n9;0.5;4.5":    {X: 10.5, Y: 20.5}, // IDs with gaps
		"10 20 1\n3 0 2\n3 4 3\n0 4 4\n7 9 5\n":                      {X: 10, Y: 20},
		"[[[10, 20], [3, 0], [3, 4]], [[1, 2], [5, 6], [7, 9]]]":     {X: 10, Y: 20}, // two instances
		"/* OPL\n data */\nn=3;\nxy=[[10,20],\n[3,0],\n[3,4],\n];\n": {X: 10, Y: 20},
		"10 3 3 0 7\n20 0 4 4 9\n":                                   {X: 10, Y: 20},
	} {
		if in, err := read(text); err != nil || in.Points()[0] != want {
			t.Errorf("%q: got %v, %v", text, in, err)
		}
	}
}

func TestPointsAllOverTheGlobeGetAWarning(t *testing.T) {
	for text, want := range map[string]bool{
		"61.13 -149.53\n-33.87 151.21\n48.85 2.35\n1.29 103.85\n": true,
		"61.13 49.53\n-33.87 151.21\n48.85 2.35\n1.29 103.85\n":   false,
	} {
		notes := strings.Join(must(read(text)).Notes(), "\n")
		if strings.Contains(notes, "could be degrees") != want {
			t.Errorf("%q: got %s", text, notes)
		}
	}
}
