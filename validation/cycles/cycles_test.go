package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheTraceHoldsWholeRecordsAndNoSetUp(t *testing.T) {
	const listing = "IN: setUp\n0x00000100:  00000001  a\n\n" +
		"IN: " + recordMarker + "\n0x00000200:  00000002  b\n0x00000204:  00000003  c\n\n" +
		"IN: " + recordMarker + "\n0x00000208:  00000004  d\n\n" +
		"IN: kernel\n0x00000300:  000000f5  e\n\n"
	run := func(address int, name string) string {
		return fmt.Sprintf("Trace 0: 0x7f00 [0000000001009331/%016x/00000001/00000200] %s\n", address, name)
	}
	record := run(0x200, recordMarker) + run(0x300, "kernel") + run(0x100, "runtime.sysmon") +
		run(0x300, "runtime.memmove") + run(0x208, recordMarker)

	executed, err := readLog(strings.NewReader(listing + run(0x100, "setUp") + strings.Repeat(record, 10)))
	require.NoError(t, err)
	assert.Equal(t, slices.Repeat([]uint32{2, 3, 0xf5, 0xf5, 4}, tracedRecords), executed)

	_, err = readLog(strings.NewReader(listing + record))
	assert.ErrorContains(t, err, "ended after 1 calls")
}

func TestTheSampleKeepsTheSharesOfTheTrace(t *testing.T) {
	executed := make([]uint32, 4*stretches*stretchLength)
	for i := range len(executed) / 4 {
		executed[i] = 1
	}
	sampled := sample(executed)
	assert.Len(t, sampled, stretches*stretchLength)
	assert.Equal(t, len(sampled)/4, slices.Index(sampled, 0))
}

func TestCallsBecomeJumps(t *testing.T) {
	assert.Equal(t, uint32(0x14000d03), asJump(0x94000d03), "bl")
	assert.Equal(t, uint32(0xd61f0060), asJump(0xd63f0060), "blr x3")
	assert.Equal(t, uint32(0x910023e1), asJump(0x910023e1), "add")
}
