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

// Number writes v to the given number of significant digits, for people to
// read: without trailing zeros, and with a true minus sign.
func Number(v float64, digits int) string {
	if !finite(v) {
		return "n/a"
	}
	if v == 0 {
		return "0"
	}
	text := strconv.FormatFloat(v, 'e', digits-1, 64)
	rounded, _ := strconv.ParseFloat(text, 64)
	switch size := math.Abs(rounded); {
	case size < smallestPlain || size >= largestPlain:
		mantissa, exponent := scientific(v, digits)
		return mantissa + "e" + trueMinus(strconv.Itoa(exponent))
	case size >= math.Pow10(digits):
		rounded = math.Round(v) // 12345 is no longer than 12300
	}
	return trueMinus(strconv.FormatFloat(rounded, 'f', -1, 64))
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
