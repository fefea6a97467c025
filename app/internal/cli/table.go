package cli

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// table lays out text for a terminal. Unlike text/tabwriter it knows that a
// name in an East Asian script takes two cells to a character.
type table struct {
	// textColumns are aligned left; those after them hold numbers, aligned right.
	textColumns int
	rows        [][]string
}

// absent fills a cell whose value does not exist.
const absent = "-"

func (t *table) add(cells ...string) {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = oneLine(cell)
	}
	t.rows = append(t.rows, row)
}

func (t *table) writeTo(out *bytes.Buffer) {
	var widths []int
	for _, row := range t.rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], screenWidth(cell))
		}
	}
	for _, row := range t.rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			// One very long name should not be paid for in every row.
			const widestPadding = 80
			padding := strings.Repeat(" ", max(min(widths[i], widestPadding)-screenWidth(cell), 0))
			if i < t.textColumns {
				cells[i] = cell + padding
			} else {
				cells[i] = padding + cell
			}
		}
		out.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
}

func screenWidth(text string) int {
	cells := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}

// oneLine keeps a user's text from breaking a line or steering the terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// significant writes a number with four significant digits.
func significant(value float64) string {
	if value == 0 {
		return "0"
	}
	return strings.TrimSuffix(fmt.Sprintf("%#.4g", value), ".")
}

// percent writes a fraction with three significant digits.
func percent(fraction float64) string {
	const smallestPlain = 1e-6
	text := strconv.FormatFloat(100*fraction, 'g', 3, 64)
	if rounded, _ := strconv.ParseFloat(text, 64); rounded >= smallestPlain && rounded <= 1/smallestPlain {
		text = strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return text + "%"
}
