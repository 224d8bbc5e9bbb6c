from perpend.cli import main

main()
