from colbridge.cli import main

main()
