// Package locale is imported to keep Fyne from printing an error in every
// command under the locale C.UTF-8, which is the default of servers and
// containers. Fyne reads the locale in an init function; this one runs first
// because Go initialises packages in the order of their paths.
package locale

import (
	"cmp"
	"os"
	"strings"
)

func init() {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	if strings.HasPrefix(locale, "C.") && os.Getenv("LANGUAGE") == "" {
		_ = os.Setenv("LANGUAGE", "en")
	}
}
