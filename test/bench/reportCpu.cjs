// Loaded before a measured program. Prints its peak megabytes, and the milliseconds of CPU that all its threads took, last on standard error.
process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  process.stderr.write(`\n${process.resourceUsage().maxRSS / 1024} ${(user + system) / 1000}`);
});
