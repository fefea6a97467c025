package typeset

import (
	"slices"
	"sort"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// longestLine, in characters, bounds the work on a text of any length.
const longestLine = 300

// Fit wraps markup to a width, and ends it with … where it needs more lines
// than it may have.
func Fit(markup string, f font.Font, width vg.Length, lines int) string {
	if len(markup) <= longestLine && !strings.Contains(markup, "\n") && Set(markup, f).Width*f.Size <= width {
		return markup
	}
	fits := func(chars []char) bool { return Set(markupOf(chars), f).Width*f.Size <= width }
	var fitted []string
	for rest := trimmed(parse(markup)); len(rest) > 0; {
		end := longestPrefix(rest, fits)
		if len(fitted) >= lines-1 && end < len(rest) {
			end = longestPrefix(rest, func(chars []char) bool { return fits(elided(chars)) })
			return strings.Join(append(fitted, markupOf(elided(rest[:end]))), "\n")
		}
		end = breakAt(rest, end)
		fitted = append(fitted, markupOf(trimmed(rest[:end])))
		rest = trimmed(rest[end:])
	}
	return strings.Join(fitted, "\n")
}

// longestPrefix returns how many characters fit on a line.
func longestPrefix(chars []char, fits func([]char) bool) int {
	most := min(len(chars), longestLine)
	if newline := slices.IndexFunc(chars[:most], func(c char) bool { return c.r == '\n' }); newline >= 0 {
		most = newline
	}
	if fits(chars[:most]) {
		return most
	}
	end := sort.Search(most, func(n int) bool { return !fits(chars[:n+1]) })
	for end > 0 && unicode.IsMark(chars[end].r) {
		end-- // an accent stays with its letter
	}
	return end
}

// breakAt moves the end of a line back to a space, if it has one.
func breakAt(chars []char, end int) int {
	for i := end; i > 0; i-- {
		if i == len(chars) || isBreak(chars[i]) {
			return i
		}
	}
	return max(end, 1)
}

func isBreak(c char) bool {
	return c.r == ' ' || c.r == '\n'
}

func trimmed(chars []char) []char {
	for len(chars) > 0 && isBreak(chars[0]) {
		chars = chars[1:]
	}
	for len(chars) > 0 && isBreak(chars[len(chars)-1]) {
		chars = chars[:len(chars)-1]
	}
	return chars
}

func elided(chars []char) []char {
	return append(slices.Clone(trimmed(chars)), char{r: '…'})
}
