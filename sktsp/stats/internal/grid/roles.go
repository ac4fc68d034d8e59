package grid

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A role is the headers that people give to one kind of column, likeliest
// first, in the form that bare gives them. Headers are only the first evidence:
// where they say nothing, the structure of the table decides.
type role []string

func newRole(list string) role { return strings.Fields(list) }

var (
	instanceRole = newRole(`instance instances instancename tspinstance problem problemname dataset datasetname
		function testfunction benchmark task`)
	algorithmRole = newRole(`solver algorithm algorithms algorithmname algo alg method optimizer optimiser
		heuristic classifier classifiername model approach`)
	runRole = newRole(`run seed runid runno rep repeat repetition replicate replication trial fold executionid
		runnumber randomseed randomstate runseed resample execution`)
	// valueRole names a measure, never an algorithm.
	valueRole = newRole(`length value result cost fitness objective score tourlength distance error loss
		makespan accuracy indicatorvalue mean average avg best bestfitness`)
	// otherValueRole is valueRole in short, in the plural, and in other languages.
	otherValueRole = newRole(`dist lengths values results costs scores distances errors
		distancia distanz distanza custo costo coste cout kosten koszt longueur longitud valor valeur
		wert wynik resultado resultat jarak mesafe`)
	// serialRole numbers the rows.
	serialRole = append(role{""}, newRole(`no nr id index idx row number unnamed0 column1 f fn fid fun func`)...)
	// numberRole ends the header of a column that numbers something, as in "func_id".
	numberRole = newRole(`id idx index no nr`)
	// factRole describes an instance or sums up its row.
	factRole = newRole(`optimum optimal opt bks bestknown lowerbound cities nodes size dimension dim n
		metric average avg mean total std stdev stddev pvalue difference rank`)
	// sizeRole tells apart instances that share a name.
	sizeRole = newRole(`dimension dim size cities nodes n m d dimensions`)
	// costRole is what is reported beside the results, and is not an algorithm's name.
	costRole = newRole(`time seconds runtime cputime cpu gap rpd evaluations`)
	// extremeRole may sum up a row, or may name an algorithm.
	extremeRole = newRole(`best worst min max minimum maximum`)
	// stepRole counts the steps within one run.
	stepRole = newRole(`iteration iter generation gen epoch step milestone checkpoint`)
	// outputRole is what `sktsp run` writes beside the length.
	outputRole = newRole(`length gap foundat evaluations seconds
		budget timelimit processor overrun overrunseconds evaluationsby`)
	// higherRole names measures of which more is usually better, and lowerRole less.
	higherRole = newRole(`accuracy acc auc f1 f1score precision recall reward profit hypervolume hv successrate
		auroc balacc r2 mcc kappa sensitivity specificity psnr ssim bleu ndcg iou throughput success`)
	lowerRole = newRole(`error err loss cost length distance gap time seconds runtime regret makespan
		rmse mse mae mape logloss igd gd rpd`)

	meanRole   = newRole(`mean avg average ave aver media medio promedio moyenne mittelwert`)
	spreadRole = newRole(`sd std stdev stddev var variance iqr dev deviation desvio desviacion`)
	// companionRole is what is printed beside a mean.
	companionRole = slices.Concat(newRole(`best worst min max median rank
		melhor pior mejor peor meilleur pire`), spreadRole)
	// effortRole is what a result took, and countRole how large a problem or a setting is.
	effortRole = newRole(`time times seconds secs sec runtime cpu cputime elapsed duration walltime
		tempo temps tiempo zeit laufzeit czas waktu memory memoria memoire
		evaluations evals nfe nfev fes iterations iters generations`)
	countRole = newRole(`size num nb number count popsize population dim dimension dimensions cities nodes edges
		vertices jobs machines items customers classes features samples attributes variables budget limit`)
	// measureRole lacks F1, which in a header is more often the first test function.
	measureRole = slices.DeleteFunc(
		slices.Concat(meanRole, companionRole, extremeRole, costRole, valueRole, otherValueRole, higherRole, lowerRole,
			effortRole),
		role{"f1"}.has)
	// fillerRole goes with the name of a measure or a fact, as in "final tour length in km".
	fillerRole = newRole(`tour path route solution sol final total test train testing training validation
		found known so far of the in
		s ms km pct percent exec execution run standard rel relative obj fit val`)
)

var (
	unit     = regexp.MustCompile(`(?i)[(\[](%|[mnuµ]?s|secs?|seconds|秒|h|m|km|mi|units?|[kmg]b)[)\]]$`)
	timeUnit = regexp.MustCompile(`(?i)[(\[]([mnuµ]?s|secs?|seconds|秒|h)[)\]]$`)
	// spreadHeader matches a column that annotates another, such as "DESKF sd" or "CI_lower".
	spreadHeader = regexp.MustCompile(
		`(?i)^(.+[ _.(-]+(sd|std|stdev|std[ ._]*dev|deviation|iqr|mark)[.)]*|(sd|std|stdev|stddev)[ _.(-]+.+|` +
			`(.+[ _.(-]+)?ci(9\d)?[ _.(-]*(9\d|lo|low|lower|hi|high|upper)[%)]*)$`)
	// soundsLikeMeasure matches algorithms of scheduling and packing: Min-Min, Best Fit.
	soundsLikeMeasure = regexp.MustCompile(`(?i)^((min|max)[ _-]?(min|max)|(best|worst)[ -]?fit)$`)
	// These roots serve several languages. They are tried only on columns of text.
	algorithmRoot = regexp.MustCompile(`^(algor|meth?od|heurist|solver|optimi[sz]er|e?strateg|varian[t]|алгор|метод|算法|方法)`)
	instanceRoot  = regexp.MustCompile(`^(instan[czt]|problem|dataset|fun[ck])`)
)

func withoutUnit(header string) string {
	if strings.ContainsAny(header, "([") {
		return unit.ReplaceAllString(header, "")
	}
	return header
}

// bare returns a header's letters and digits in lower case, without its unit.
func bare(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, withoutUnit(header))
}

// wordsOf splits "bestFitness", "best_fitness" or "Best fitness (%)" into its
// words as they are spelled, without accents and without the unit.
func wordsOf(header string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFD.String(withoutUnit(header)) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(previous):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	return strings.Fields(spaced.String())
}

func (r role) has(header string) bool { return slices.Contains(r, bare(header)) }

// word returns the first word of a header that has this role, or "".
func (r role) word(header string) string {
	all := wordsOf(header)
	if i := slices.IndexFunc(all, r.has); i >= 0 {
		return all[i]
	}
	return ""
}

// isIn reports whether any word of a header has this role.
func (r role) isIn(header string) bool { return r.word(header) != "" }

// makesUp reports whether a header is words of this role, and perhaps fillers.
func (r role) makesUp(header string) bool {
	other := func(word string) bool { return !r.has(word) && !fillerRole.has(word) }
	return r.has(header) || r.isIn(header) && !slices.ContainsFunc(wordsOf(header), other)
}

// is reports whether a header is in a list, just as it is spelled.
func (r role) is(header string) bool { return slices.Contains(r, header) }

// names is has for a list that a user gave.
func (r role) names(header string) bool {
	return slices.ContainsFunc(r, func(name string) bool { return strings.EqualFold(name, header) })
}

// among returns the headers that have this role, likeliest first.
func (r role) among(headers []string) []string {
	found := those(headers, r.has)
	slices.SortStableFunc(found, func(a, b string) int { return slices.Index(r, bare(a)) - slices.Index(r, bare(b)) })
	return found
}

// isMeasure reports whether a header, such as "Mean cost", names a measure and nothing else.
func isMeasure(header string) bool {
	return measureRole.makesUp(header) && !soundsLikeMeasure.MatchString(header)
}

// isOutcome reports whether a header, such as "best_length", names what was found. Unlike "Best" or "Median",
// it cannot be the name of an algorithm.
func isOutcome(header string) bool {
	outcome := func(word string) bool {
		return measureRole.has(word) && !meanRole.has(word) && !companionRole.has(word)
	}
	return isMeasure(header) && !isEffort(header) && !extremeRole.has(header) && slices.ContainsFunc(wordsOf(header), outcome)
}

// namesRun also takes such headers as "trial_id" and "Rep no".
func namesRun(header string) bool {
	parts := wordsOf(header)
	return runRole.has(header) || len(parts) == 2 && runRole.has(parts[0]) && numberRole.has(parts[1])
}

func isEffort(header string) bool { return effortRole.isIn(header) || timeUnit.MatchString(header) }

// isTime is stricter than isEffort, so that an algorithm may be called Time-CNN.
func isTime(header string) bool {
	parts := wordsOf(header)
	if len(parts) > 1 && parts[len(parts)-1] == "s" { // as in "load_time_s"
		parts = parts[:len(parts)-1]
	}
	last := len(parts) > 0 && newRole("time seconds secs sec ms runtime duration").has(parts[len(parts)-1])
	return last || timeUnit.MatchString(header) || isEffort(header) && isMeasure(header)
}

func isMeasureOrTime(header string) bool { return isMeasure(header) || isTime(header) }

func hasRoot(header string, root *regexp.Regexp) bool {
	return slices.ContainsFunc(wordsOf(header), func(word string) bool { return root.MatchString(strings.ToLower(word)) })
}

// those returns the items that pass a test, and except those that do not.
func those(items []string, test func(string) bool) []string {
	return except(items, func(item string) bool { return !test(item) })
}

func except(items []string, test func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(items), test)
}

func all(items []string, test func(string) bool) bool { return len(except(items, test)) == 0 }
