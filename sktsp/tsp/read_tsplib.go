package tsp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sktsp/sktsp/internal/suggest"
)

// parser gathers the parts of a TSPLIB file.
type parser struct {
	*lines
	seen map[string]int // the line of each keyword

	name, problem, format string
	n                     int
	kind                  weightType
	coordinateAxes        int // as NODE_COORD_TYPE gives them

	points, display []Point
	weights         []float64
	fromZero        bool  // the cities are numbered from 0
	fixed           []int // the ends of the fixed edges, as the file numbers them
	ends            []int // of an open path, from 1
	notes           []string
}

func readTSPLIB(l *lines, o ReadOptions) (*Instance, error) {
	p := &parser{lines: l, seen: map[string]int{}}
	if o != (ReadOptions{}) {
		p.notes = append(p.notes, l.file+": it is a TSPLIB file, so --as, --decimal and the like do not apply")
	}
	for p.next() {
		key, value := splitKeyword(p.text)
		if key == "EOF" {
			if err := p.end(); err != nil {
				return nil, err
			}
			break
		}
		if first := p.seen[key]; first > 0 && key != "COMMENT" {
			return nil, p.errorf("%s appears again, after line %d", key, first)
		}
		if isKeyword(key) {
			p.seen[key] = p.number
		}
		if err := p.entry(key, value); err != nil {
			return nil, err
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.instance()
}

// end reads on from EOF, so that gzip verifies its checksum and a second
// instance in the file is not dropped in silence.
func (p *parser) end() error {
	for p.next() {
		if key, _ := splitKeyword(p.text); strings.HasSuffix(key, "_SECTION") {
			return p.errorf("%.40s comes after EOF; a file holds one instance", key)
		}
	}
	return p.err
}

func (p *parser) entry(key, value string) (err error) {
	switch key {
	case "NAME":
		p.name = value
	case "COMMENT", "DISPLAY_DATA_TYPE":
	case "TYPE":
		return p.setProblem(firstWord(value))
	case "DIMENSION":
		p.n, err = p.parseDimension(value)
	case "EDGE_WEIGHT_TYPE":
		p.kind, err = findWeightType(firstWord(value[:min(len(value), 80)]))
		if err != nil {
			return p.errorf("%w", err)
		}
	case "EDGE_WEIGHT_FORMAT":
		p.format = firstWord(value)
		if p.format != "FUNCTION" {
			_, err = p.layout()
		}
	case "NODE_COORD_TYPE":
		p.coordinateAxes = map[string]int{"TWOD_COORDS": 2, "THREED_COORDS": 3}[firstWord(value)]
	case "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION":
		return p.section(key, value)
	case "FIXED_EDGES_SECTION", "FIXED_EDGES":
		return p.fixedEdges(value)
	case "OPEN_PATH":
		return p.openPath(value)
	case "TOUR_SECTION":
		return p.errorf("TOUR_SECTION belongs to a tour, and an instance is wanted here")
	default:
		return p.unknown(key)
	}
	return err
}

func (p *parser) setProblem(problem string) error {
	p.problem = problem
	switch problem {
	case "TSP", "ATSP":
		return nil
	case "TOUR":
		return p.errorf("TYPE is TOUR, and an instance is wanted here")
	}
	return p.errorf("TYPE %.40q is not supported; want TSP or ATSP", problem)
}

func (p *parser) section(key, rest string) (err error) {
	if p.n == 0 && key != "NODE_COORD_SECTION" {
		return p.errorf("DIMENSION must come before %s", key)
	}
	if p.kind.name == "" && key == "EDGE_WEIGHT_SECTION" {
		p.kind = explicit
	}
	if p.kind.name == "" && key == "NODE_COORD_SECTION" {
		return p.errorf("EDGE_WEIGHT_TYPE must come before %s, such as EUC_2D or the unrounded EXACT_2D", key)
	}
	p.startSection(rest)
	switch key {
	case "NODE_COORD_SECTION":
		p.points, err = p.coordinates(key, cmp.Or(p.kind.axes, p.coordinateAxes, 2))
	case "DISPLAY_DATA_SECTION":
		p.display, err = p.coordinates(key, 2)
	default:
		p.weights, err = p.matrix()
	}
	return err
}

// unknown passes over a keyword that only describes the instance, and refuses one that changes the problem.
func (p *parser) unknown(key string) error {
	_, err := parseFloat(key)
	switch {
	case err == nil:
		return p.errorf("numbers outside a section; is NODE_COORD_SECTION or EDGE_WEIGHT_SECTION missing?")
	case strings.HasSuffix(key, "_SECTION") || slices.Contains(otherProblems, key):
		return p.errorf("%.40s is not supported: only the plain TSP and ATSP on a complete graph are%s",
			key, suggest.Hint(key[:min(len(key), 40)], sections))
	case len(p.notes) < maxTitleRows && (len(p.seen) > 0 || strings.Contains(p.text, ":")):
		p.notes = append(p.notes, fmt.Sprintf("%s:%d: passed over the unknown keyword %.40q%s",
			p.file, p.number, key, suggest.Hint(key[:min(len(key), 40)], keywords)))
	}
	return nil
}

var (
	sections = []string{"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION"}

	// otherProblems are keywords of TSPLIB and LKH without which the file would mean something else.
	otherProblems = []string{"CAPACITY", "EDGE_DATA_FORMAT", "SALESMEN", "VEHICLES", "SCALE", "GTSP_SETS"}
)

func (p *parser) instance() (*Instance, error) {
	var c *content
	switch {
	case p.kind == explicit && p.weights == nil:
		return nil, p.errorf("the file ends with no EDGE_WEIGHT_SECTION")
	case p.kind == explicit:
		if p.problem == "TSP" {
			if note := evenOutRoundOff(p.n, p.weights); note != "" {
				p.notes = append(p.notes, p.file+": "+note)
			}
		}
		c = newExplicit(p.n, p.weights)
		if p.display == nil {
			p.display = p.points
		}
	case p.points == nil && p.display != nil:
		return nil, p.errorAt(p.seen["DISPLAY_DATA_SECTION"], "these points are only for drawing, and the file has no "+
			"distances; to measure between them, call the section NODE_COORD_SECTION and put EDGE_WEIGHT_TYPE: EUC_2D above it")
	case p.points == nil:
		return nil, p.errorf("the file ends with no NODE_COORD_SECTION")
	default:
		if err := checkPoints(p.kind, p.points); err != nil {
			return nil, p.errorAt(p.seen["NODE_COORD_SECTION"], "%w", err)
		}
		c = newCoordinates(p.kind, p.points)
	}
	if p.problem == "TSP" && !c.symmetric {
		i, j := firstAsymmetry(p.n, p.weights)
		return nil, p.errorAt(p.seen["TYPE"], "TYPE is TSP, but city %d to %d is %v and the way back is %v; "+
			"if that is meant, write TYPE: ATSP", i+1, j+1, p.weights[i*p.n+j], p.weights[j*p.n+i])
	}
	c.display, c.notes = p.display, p.notes
	if p.fromZero {
		c.ids = inOrder(p.n)
	}
	if err := p.constrain(c); err != nil {
		return nil, err
	}
	in := c.view(instanceName(p.name, p.file), TSPLIB)
	if p.ends == nil {
		return in, nil
	}
	in, err := in.OpenPath(p.ends[0]-1, p.ends[1]-1)
	if err != nil {
		return nil, p.errorAt(p.seen["OPEN_PATH"], "%w", err)
	}
	return in, nil
}
