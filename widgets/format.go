package widgets

import (
	"math"
	"strconv"
	"strings"
)

// significant formats a value with the given number of significant digits,
// trailing zeros included, so that a changing number keeps its length.
func significant(value float64, digits int) string {
	const plainFrom, plainBelow = -3, 6
	if value == 0 {
		return "0"
	}
	_, exponent := decimalParts(value, digits)
	if exponent < plainFrom || exponent >= plainBelow {
		return scientific(value, digits)
	}
	return fixed(value, max(digits-1-exponent, 0))
}

func scientific(value float64, digits int) string {
	mantissa, exponent := decimalParts(value, digits)
	return withMinus(mantissa + "e" + strconv.Itoa(exponent))
}

func decimalParts(value float64, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', digits-1, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return mantissa, exponent
}

// fixed formats a value with the given number of decimals, never as "−0".
func fixed(value float64, decimals int) string {
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return withMinus(text)
}

// shortest formats a round value without trailing zeros.
func shortest(value float64) string {
	return withMinus(strconv.FormatFloat(roundedTo(value, 1e-9), 'f', -1, 64))
}

func withMinus(text string) string {
	return strings.ReplaceAll(text, "-", "−")
}

func lengthText(metres float64) string {
	if metres >= 1000 {
		return significant(metres/1000, 3) + " km"
	}
	return significant(metres, 3) + " m"
}

func powerText(milliwatts float64) string {
	if milliwatts == 0 {
		return "silent"
	}
	return fixed(10*math.Log10(milliwatts), 1) + " dBm"
}

// roundedTo returns the multiple of step nearest to value, free of the binary
// noise that would show in a saved file.
func roundedTo(value, step float64) float64 {
	const cleanDigits = 14
	clean, _ := strconv.ParseFloat(strconv.FormatFloat(math.Round(value/step)*step, 'g', cleanDigits, 64), 64)
	return clean + 0 // Adding zero turns −0 into 0.
}

// compact formats a value that the user chose, in at most four digits.
func compact(value float64) string {
	return withMinus(strings.Replace(strconv.FormatFloat(value, 'g', 4, 64), "e-0", "e-", 1))
}
