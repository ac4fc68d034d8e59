package tabular

import (
	"regexp"
	"strings"
)

// A Vocabulary is a set of words and phrases in lower case.
type Vocabulary map[string]bool

// Words returns the vocabulary of a list parted by commas.
func Words(list string) Vocabulary {
	v := Vocabulary{}
	for word := range strings.SplitSeq(list, ",") {
		v[strings.TrimSpace(word)] = true
	}
	return v
}

// Has ignores letter case, and the punctuation that headings are set in.
func (v Vocabulary) Has(s string) bool {
	return len(s) < 40 && v[strings.ToLower(strings.Trim(s, "*:. "))]
}

const competitors = `solver, algorithm, method, model, classifier`

var (
	// LabelNames head columns that name things, even if they do so by number.
	LabelNames = Words(`instance, instances, problem, problems, dataset, datasets, data set, function, benchmark,
		name, id, case, task, ` + competitors)

	// CompetitorNames head a column of the algorithms that are compared.
	CompetitorNames = Words(competitors)

	runNames = Words(`run, seed, trial, fold, rep, repetition, replicate, resample, run_id`)

	// otherAxes say what some labels are, but may also head a column of numbers.
	otherAxes = Words(`algo, alg, optimizer, optimiser, heuristic, approach, config, graph, file, filename, func,
		n, size, dim, dimension, metric`)

	// MeanWords name a mean.
	MeanWords = Words(`mean, avg, average, ave`)

	// Totals label a row that sums up the others, and never one of data.
	Totals = Words(`average, averages, total, totals, subtotal, grand total`)

	unitWords = Words(`%, s, ms, sec, seconds, min, h, m, km, mi, kg, unit, units, deg, degrees, °`)

	missingWords = Words(`na, n/a, n.a, n.d, nan, -nan, null, none, nil, <nil>, <na>, missing, -, --, ---, –, —, −, ?, /,
		#n/a, #nv, #div/0!, #value!, #num!, #ref!, #name?, #null!`)

	failureWords = Words(`timeout, time out, time-out, timed out, timedout, to, t/o, t.o, tle, tl, time limit, timelimit,
		oot, out of time, dnf, did not finish, oom, out of memory, mle, memout, mo, m/o, fail, failed, failure, crash,
		crashed, error, err, killed, aborted, diverged, timeout exceeded, time limit exceeded, outofmemory, infeasible, unsolved, no solution`)

	// pastLimit matches a result such as ">3600" or "> 2h".
	pastLimit = regexp.MustCompile(`^[>≥]=? ?\d[\d.,]* ?[a-z]{0,7}$`)
)

// IsMissing reports whether a cell's text says that there is no value.
func IsMissing(s string) bool {
	if s == "" || s == "." || missingWords.Has(s) {
		return true
	}
	// A missing mean may have a missing deviation, as in "nan ± nan".
	end := strings.IndexAny(s, "±+(")
	return end > 0 && missingWords.Has(s[:end]) && missingWords.Has(strings.Trim(strings.TrimPrefix(s[end:], "+/-"), "±() "))
}

// IsFailure reports whether a cell's text says that a run gave no result, as "timeout" and ">3600" do.
func IsFailure(s string) bool {
	return failureWords.Has(s) || (strings.HasPrefix(s, ">") || strings.HasPrefix(s, "≥")) && pastLimit.MatchString(s)
}
