// Command generate writes package zeta's table.bin. Run it through go generate.
package main

import (
	"context"
	"log"
	"os"

	"covertlab/engine/internal/zeta"
)

func main() {
	table, err := zeta.Tabulate(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("table.bin", table, 0o644); err != nil {
		log.Fatal(err)
	}
}
