// Command covertlab is a laboratory for covert wireless communication.
package main

import (
	_ "embed"
	"os"

	"covertlab/app"
)

//go:embed FyneApp.toml
var metadata []byte

func main() {
	os.Exit(app.Main(metadata))
}
