package main

import (
	"fmt"
	"math"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// systemRoom returns the least of the machine's memory, its container's, and what ulimit
// leaves for the heap.
func systemRoom() int {
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) != nil {
		return 0
	}
	swap := int(machine.Totalswap) * int(machine.Unit)
	most := min(int(machine.Totalram)*int(machine.Unit), containerMemory()) + swap

	// These limits count addresses, of which Go and each thread reserve many that they never use.
	var pages struct{ all, data, other int }
	statm, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(statm), &pages.all, &pages.other, &pages.other, &pages.other, &pages.other, &pages.data) // without it, they stay 0
	heap := metric("/memory/classes/total:bytes")
	for resource, used := range map[int]int{syscall.RLIMIT_AS: pages.all, syscall.RLIMIT_DATA: pages.data} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt {
			most = min(most, max(int(limit.Cur)-used*os.Getpagesize()+heap, heap))
		}
	}
	return most
}

// containerMemory returns the tightest limit of the process's control group and those above it.
func containerMemory() int {
	most := math.MaxInt / 2
	groups, _ := os.ReadFile("/proc/self/cgroup") // without it, there is no limit to find
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		file, known := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[controllers]
		for above := ""; known && group != above; above, group = group, path.Dir(group) {
			text, _ := os.ReadFile(path.Join("/sys/fs/cgroup", controllers, group, file))
			if limit, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil {
				most = min(most, limit)
			}
		}
	}
	return most
}
