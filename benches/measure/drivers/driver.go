// Answers questions about patterns with Go's regexp. benches/measure/src/engines/run.rs has the protocol.
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"log"
	"os"
	"regexp"
	"strconv"
	"strings"
)

const longestLine = 1 << 28

func decoded(field string) string {
	text, err := hex.DecodeString(field[1:])
	if err != nil {
		log.Fatal(err)
	}
	return string(text)
}

func positions(match []int) string {
	var numbers []string
	for _, position := range match {
		numbers = append(numbers, strconv.Itoa(position))
	}
	if numbers == nil {
		return "-"
	}
	return strings.Join(numbers, ",")
}

// Go has no search from a later position.
func spans(search *regexp.Regexp, words []string) string {
	whole, err := regexp.Compile(`\A(?:` + search.String() + `)\z`)
	if err != nil {
		return "E"
	}
	var line strings.Builder
	for _, field := range words {
		word := decoded(field)
		var matches []string
		for _, match := range search.FindAllStringSubmatchIndex(word, -1) {
			matches = append(matches, positions(match))
		}
		line.WriteString(positions(whole.FindStringSubmatchIndex(word)) + ";")
		line.WriteString(positions(search.FindStringSubmatchIndex(word)) + "/")
		line.WriteString(strings.Join(matches, ";") + "/")
		line.WriteString(hex.EncodeToString([]byte(search.ReplaceAllString(word, "#"))) + " ")
	}
	return line.String()
}

func answers(fields []string) string {
	text := decoded(fields[1])
	if flags := decoded(fields[0]); flags != "" {
		text = "(?" + flags + ")" + text
	}
	pattern, err := regexp.Compile(text)
	if err != nil {
		return "E"
	}
	if len(os.Args) > 1 && os.Args[1] == "spans" {
		return spans(pattern, fields[2:])
	}
	// If the whole word matches, that is the leftmost longest match.
	pattern.Longest()
	var line strings.Builder
	for _, field := range fields[2:] {
		word := decoded(field)
		switch span := pattern.FindStringIndex(word); {
		case span == nil:
			line.WriteByte('0')
		case span[0] == 0 && span[1] == len(word):
			line.WriteByte('3')
		default:
			line.WriteByte('2')
		}
	}
	return line.String()
}

func main() {
	input := bufio.NewScanner(os.Stdin)
	input.Buffer(nil, longestLine)
	for input.Scan() {
		fmt.Println(answers(strings.Fields(input.Text())))
	}
	if err := input.Err(); err != nil {
		log.Fatal(err)
	}
}
