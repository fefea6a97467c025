package typeset

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
)

var (
	formulas = regexp.MustCompile(formulaTeX + "([^" + formulaMarkup + "]*)" + formulaMarkup + "([^" + formulaEnd + "]*)" + formulaEnd)

	// textOf escapes what TeX would act on, join into a ligature, or take for an option.
	textOf = map[rune]string{
		'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`, '[': "{[}", ']': "{]}", '-': "{-}",
		'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '`': `\textasciigrave{}`,
		'"': `\texttt{"}`, '\'': "{'}", '\u2009': `\,`, '\n': " ",
	}
)

// TeX returns markup as text for LaTeX, in which no character of the user's is a command.
func TeX(markup string) string {
	var tex strings.Builder
	for {
		at := formulas.FindStringSubmatchIndex(markup)
		if at == nil {
			return tex.String() + charsInTeX(parse(markup))
		}
		tex.WriteString(charsInTeX(parse(markup[:at[0]])) + "$" + markup[at[2]:at[3]] + "$")
		markup = markup[at[1]:]
	}
}

// charsInTeX puts symbols and scripts into formulas, and leaves the rest as text.
func charsInTeX(chars []char) string {
	var tex strings.Builder
	inFormula, at := false, onBaseline
	for _, c := range append(chars, char{r: ' '}) { // the space closes what is open
		if c.level != at && at != onBaseline {
			tex.WriteString("}")
		}
		if symbol := c.look != (look{}) || mathOf[c.r] != "" && c.r != '…'; symbol != inFormula {
			tex.WriteString("$")
			inFormula = symbol
		}
		if c.level != at && c.level != onBaseline {
			tex.WriteString(levelSigns[c.level] + "{")
		}
		tex.WriteString(c.inTeX(inFormula))
		at = c.level
	}
	return strings.TrimSuffix(tex.String(), " ")
}

func (c char) inTeX(inFormula bool) string {
	tex := inMath(c.r)
	switch {
	case !inFormula:
		return inText(c.r)
	case c.bar:
		return `\bar{` + tex + "}"
	case !c.italic && unicode.Is(unicode.Latin, c.r):
		return `\mathrm{` + tex + "}"
	default:
		return tex
	}
}

func inText(r rune) string {
	return cmp.Or(textOf[r], string(printable(r)))
}

func inMath(r rune) string {
	switch tex, ok := mathOf[r]; {
	case ok:
		return tex
	case r < unicode.MaxASCII && (isAlphanumeric(r) || strings.ContainsRune("+=()[]/.,:;!?*", r)):
		return string(r)
	default:
		return `\mbox{` + inText(r) + "}"
	}
}
