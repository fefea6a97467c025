package plots

import (
	"math"
	"strconv"
	"strings"
)

// Numbers between these sizes are written without an exponent.
const (
	smallestPlain = 1e-4
	largestPlain  = 1e7
)

// numberText writes v to the given number of significant digits, for people to
// read: without trailing zeros, and with a true minus sign.
func numberText(v float64, digits int) string {
	if !finite(v) {
		return "n/a"
	}
	if !isPlainSize(v, digits) {
		mantissa, exponent := scientific(v, digits)
		return mantissa + "e" + trueMinus(strconv.Itoa(exponent))
	}
	rounded := roundTo(v, digits)
	if math.Abs(rounded) >= math.Pow10(digits) {
		rounded = math.Round(v) // 12346 is no longer than 12300
	}
	return trueMinus(strconv.FormatFloat(rounded+0, 'f', -1, 64)) // adding 0 turns −0 into 0
}

func roundTo(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	return rounded
}

// isPlainSize reports whether v needs no exponent.
func isPlainSize(v float64, digits int) bool {
	size := math.Abs(roundTo(v, digits))
	return v == 0 || !finite(v) || size >= smallestPlain && size < largestPlain
}

// scientific splits a finite v into mantissa × 10^exponent.
func scientific(v float64, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', digits-1, 64), "e")
	exponent, _ = strconv.Atoi(power)
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	return trueMinus(mantissa), exponent
}

func trueMinus(number string) string {
	return strings.Replace(number, "-", "−", 1)
}

func finite(v float64) bool {
	return !math.IsNaN(v) && !math.IsInf(v, 0)
}
