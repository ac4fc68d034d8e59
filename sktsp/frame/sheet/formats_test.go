package sheet_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/sktsp/sktsp/sktsp/frame/sheet"
)

func tabular(spec, rows string) string {
	return `\begin{tabular}{` + spec + "}\n" + rows + "\n" + `\end{tabular}` + "\n"
}

const (
	latexRows = `instance & A & B \\ k\"oln & 22932.2 & 12.3 \\ pla & 520000000 & 7 \\`
	small     = "instance,A,B\nf1,1.5,2\nf2,3,4\nf3,5,6\n"
	runs      = "instance,run,A,B\nf1,1,1,3\nf1,2,2,4\nf2,1,5,7\nf2,2,6,\n"
)

var documents = []saved{
	{name: "LaTeX", file: "% \\begin{tabular}{l}\n" + tabular("|l|r|r|", `\hline `+latexRows+` \hline`)},
	{name: "settings before the results", file: tabular("lr", `setting & value \\ agents & 30`) + tabular("lrr", latexRows), note: "table"},
	{name: "LaTeX rows alone", file: strings.ReplaceAll(latexRows, `\\`, "\\\\ \\hline\n")},
	{name: "booktabs and mathematics", note: "value alone", file: `\begin{table*}[t]\caption{A \& B}\resizebox{\textwidth}{!}{` +
		`\begin{tabularx}{\linewidth}{@{}lXX@{}} \toprule[1pt] \textbf{instance} & A~\cite{a} & {\sc B} \\ \cmidrule(lr){2-3}
		\rowcolor[gray]{.9} k{\"o}ln & $\mathbf{22\,932.2}_{\pm 3}$ & \cellcolor{red!20}123e\makebox[0.1cm]{-}01$^{\dagger}$ \\[2pt] % & 1 & 2 \\
		\texttt{pla} & $5.2 \times 10^{8}$ & \underline{7}$^2$ {\tiny $\pm$ 0.5} \\ \bottomrule \end{tabularx}}\end{table*}`},
	{name: "multicolumn and multirow", note: "joined rows", file: tabular("l*{4}{r}",
		`\multirow{2}{*}{instance} & \multicolumn{2}{c}{A} & \multicolumn{2}{c}{\begin{tabular}[c]{@{}c@{}}B\\ \end{tabular}} \\
		& Mean & SD & Mean & SD \\ köln & 22932.2 & 1 & 12.3 & 1 \\ pla & 5.2e8 & 1 & 7 & 1`)},
	{name: "multirow in the body", want: "n,s,A\nf1,a,1\nf1,b,2\nf2,a,3\nf2,b,4\n", file: tabular("llr",
		`n & s & A \\ \multirow{2}*{$f_1$} & a & 1 \\ & b & 2 \\ & a & 3 \\ \multirow{-2}{*}{$f_{2}$} & b & 4`)},
	{name: "numbers split to align them", want: "n,A,B\nx,1.5,2.25\n", note: "value alone", file: tabular(`lr@{$\pm$}lr@{.}l`,
		`n & \multicolumn{2}{c}{A} & \multicolumn{2}{c}{B} \\ x & 1.5 & 0.1 & 2 & 25`)},
	{name: "longtable", want: "n,A\nx,1\n", file: `\begin{longtable}{lr} n & A \\ \endfirsthead n & A (cont.) \\ \endhead
		\multicolumn{2}{r}{Continued} \\ \endfoot x & 1 \\ \end{longtable}`},
	{name: "macros", want: "n,Our GA,base\nx,12,3\n", note: "value alone", file: `\newcommand{\res}[2]{$#1 \pm #2$}\def\ours{Our GA}` +
		tabular("lrr", `n & \ours & \base \\ x & \res{12}{4} & \best{3}`)},
	{name: "headings tell rows apart", want: "n,A\nf1 (D=10),1\nf1 (D=30),2\n", note: "heading", file: tabular("lr",
		`n & A \\ \multicolumn{2}{c}{$D=10$} \\ f1 & 1 \\ \multicolumn{2}{c}{$D=30$} \\ f1 & 2`)},
	{name: "the second table", options: sheet.Options{Sheet: "tab:b"},
		file: tabular("lr", `n & A \\ x & 1`) + `\begin{table}` + tabular("lrr", latexRows) + `\label{tab:b}\end{table}`},

	{name: "Markdown in a document", note: "repeated header", file: "# Results\nWe ran A, B, and more.\n\n**instance** | [A](a.md) | `B`\n--|--|--\n" +
		"*köln* | **22932.2** | <b>12.3</b>[^1]\n\nMore:\n\n**instance** | [A](a.md) | `B`\n--|--|--\npla | 5.2×10<sup>8</sup> | $7$\n"},
	{name: "Markdown's second table", want: "n,a|b_c_d\nx,2\n", options: sheet.Options{Sheet: "Times"},
		file: "|n|A|\n|-|-|\n|x|1|\n## Times\n|n|a\\|b_c_d|\n|-|-|\n|x|2|"},

	{name: "a pivot in LaTeX", want: "instance,A,B\nx,1,2\n", file: tabular("lrr", `algorithm & A & B \\ instance & & \\ x & 1 & 2`)},
	{name: "an instance with no results", want: "instance,A,B\nx,,\ny,1,2\n", file: "instance,A,B\nx,,\ny,1,2\n"},
	{name: "tuples", want: "key 1,key 2,A,A sem,B,B sem\nx,10,1,2,3,4\n", note: "parted labels",
		file: "||('A', 'mean')|('A', 'sem')|('B', 'mean')|('B', 'sem')|\n|-|-|-|-|-|\n|('x', 10)|1|2|3|4|"},
	{name: "printed, with a gap", want: "n,A,B\nnew york,1,2\nulm,,4\n", note: "blanks", file: "n         A  B\nnew york  1  2\nulm          4\n"},
	{name: "names beside their numbers", want: "n,A,B\nx,1,2\ny,3,\n", note: "blanks", file: "n A    B\nx    1    2\ny    3\n"},
	{name: "a series", want: "instance,cost\nx,1\ny,2\n", note: "no name", file: ",cost\nx,1\ny,2\n"},

	{name: "records", file: `[{"instance": "k\u00f6ln", "A": 22932.2, "B": 12.3}, {"B": 7, "instance": "pla", "A": 5.2e8}]`},
	{name: "JSON Lines", want: "n,A\nx,1.234\ny,\nz,+Inf\n", file: `{"n":"x","A":1.234}` + "\n" + `{"n":"y","A":NaN}` + "\n" + `{"n":"z","A":Infinity}`},
	{name: "columns", want: small, file: `{"instance": ["f1","f2","f3"], "A": [1.5,3,5], "B": [2,4,6]}`},
	{name: "orient columns", want: small, note: "--transpose", file: `{"A": {"f1":1.5,"f2":3,"f3":5}, "B": {"f1":2,"f2":4,"f3":6}}`},
	{name: "orient index", want: small, note: "--transpose", file: `{"f1": {"A":1.5,"B":2}, "f2": {"A":3,"B":4}, "f3": {"A":5,"B":6}}`},
	{name: "orient columns, numbered", want: "n,A\nx,1\ny,2\n", file: `{"n": {"0":"x","1":"y"}, "A": {"0":1,"1":2}}`},
	{name: "orient split", want: small, note: "no name", file: `{"columns":["A","B"],"index":["f1","f2","f3"],"data":[[1.5,2],[3,4],[5,6]]}`},
	{name: "orient table", want: "n,A\nx,1\n", file: `{"schema": {"fields": []}, "data": [{"n": "x", "A": 1}]}`},
	{name: "fenced JSON", want: "n,A\nx,1\n", file: "```json\n// ours\n[[\"n\", \"A\"], [\"x\", 1]]\n```\n"},
	{name: "orient values", want: "n,A\nx,1\n", file: `[["n", "A"], ["x", 1]]`},
	{name: "wrapped", want: "n,A,B\nx,1,2\n", note: `"results"`, file: `{"meta": {"runs": 3}, "results": [{"n": "x", "means": {"A": 1, "B": 2}}]}`},
	{name: "nested runs", want: runs, note: "--transpose", file: `{"A": {"f1": [1,2], "f2": [5,6]}, "B": {"f1": [3,4], "f2": [7]}}`},
	{name: "records by algorithm", want: "algorithm,n,x\nA,p,1\nB,p,2\n", file: `{"A": [{"n":"p","x":1}], "B": [{"n":"p","x":2}]}`},
	{name: "a curve is no sample", want: "n,x\np,1\n", note: `"history"`, file: `[{"n": "p", "x": 1, "history": [3, 2, 1]}]`},

	{name: "failures", want: "n,A,B,status\nx,+Inf,+Inf,timeout\ny,1,+Inf,error\n", note: "as a failure",
		file: "n,A,B,status\nx,Timeout,DNF,timeout\ny,1,>3600,error\n"},
	{name: "a missing mean", want: "n,A,B,C\nx,,,1\n", file: "n,A,B,C\nx,nan ± nan,NA (NA),1\n", note: "as missing"},
	{name: "numbered runs", want: "Resamples:,0,1,2\nx,5,6,7\n", file: "Resamples:,0,1,2\nx,5,6,7\n"},
	{name: "no header", want: "column A\n1.5\n2\n", file: "1.5\n2\n", options: sheet.Options{HeaderRow: -1}},
	{name: "a closing score", file: clean + "vs. A,,1/0/1\n", note: "summary"},
	{name: "with deviations", want: "n,A,A sd\nx,7542.5,0.4\n", file: "n\tA\nx\t7542,50 ± 0,40\n", note: "decimal mark", options: sheet.Options{Deviations: true}},
}

func TestDocuments(t *testing.T) {
	for _, c := range documents {
		t.Run(c.name, c.check)
	}
	for _, c := range []refused{
		{name: "an unknown macro of two numbers", file: tabular("lr", `n & A \\ x & 1 \\ y & \res{12}{4}`), want: says(`"12; 4"`)},
		{name: "a macro with no end", file: `\def\a{\a\a}` + tabular("lr", `n & A \\ x & \a`), want: says("no end")},
		{name: "a wide multicolumn", file: tabular("l", `\multicolumn{99999}{c}{x}`), want: says("16384")},
		{name: "JSON cut short", file: "[{\"a\": 1},\n{\"a\": 2", want: says("line 2", "cut short")},
		{name: "deep JSON", file: strings.Repeat("[", 1000), want: says("nested")},
	} {
		t.Run(c.name, c.check)
	}
	if _, _, err := sheet.Read(strings.NewReader("1.5\n2\n"), "f", sheet.Options{}); !errors.Is(err, sheet.ErrNoHeader) {
		t.Error(err)
	}
}

func FuzzDocument(f *testing.F) {
	for _, c := range documents {
		f.Add([]byte(c.file), c.options.Deviations)
	}
	f.Fuzz(func(t *testing.T, file []byte, keepDeviations bool) {
		fuzzRead(t, file, sheet.Options{Deviations: keepDeviations})
	})
}

func TestCaption(t *testing.T) {
	for _, file := range []string{
		"Accuracy\n\n" + clean,
		"## Accuracy\n|n|A|\n|-|-|\n|x|1|",
		`\begin{table}\caption{\emph{Accuracy}}` + tabular("lrr", latexRows) + `\end{table}`,
	} {
		if f, _, err := sheet.Read(strings.NewReader(file), "f", sheet.Options{Caption: true}); f.Style().Caption != "Accuracy" {
			t.Errorf("%q: got %q, %v", file, f.Style().Caption, err)
		}
	}
}
