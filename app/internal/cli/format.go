package cli

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"covertlab/engine"
)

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

func ifSet(value engine.Optional, format func(float64) string) string {
	if !value.Set {
		return absent
	}
	return format(value.Value)
}

// absent fills a cell whose value does not exist.
const absent = "-"
