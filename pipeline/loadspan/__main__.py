from loadspan.cli import main

main()
