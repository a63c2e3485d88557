// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ITotems} from "../../../contracts/totems/ITotems.sol";
import {ModDetails} from "../../../contracts/totems/Types.sol";
import {TestPeerMod} from "../fixtures/TestPeerMod.sol";
import {IVm, VM} from "../support/Vm.sol";
import {HubTest, SELLER} from "./HubTest.sol";

/// @notice Every mod here inherits the peer's own `TotemMod`.
contract LedgerTest is HubTest {
    TestPeerMod private hook;
    TestPeerMod private capped;
    TestPeerMod private unlimited;

    function setUp() public override {
        super.setUp();
        (hook, capped, unlimited) = (_peerMod(0), _peerMod(0), _peerMod(0));
        mods.transfer.push(address(hook));
        mods.mint.push(address(hook));
        mods.burn.push(address(hook));
        mods.transferOwnership.push(address(hook));
        _allocate(ALICE, false, 100);
        _allocate(address(capped), true, 50);
        _allocate(address(unlimited), true, 0);
        _create();
    }

    function testATransferReachesHooksAndLogsInUpperCase() public {
        VM.expectEmit(address(hub));
        emit ITotems.TotemTransferred(GOLD, ALICE, BOB, 40);
        VM.prank(ALICE);
        hub.transfer("gOlD", ALICE, BOB, 40, "rent");
        VM.assertEq(hook.heard(), abi.encodeCall(hook.onTransfer, (GOLD, ALICE, BOB, 40, "rent")));
        _assertHolds(ALICE, 60);
        _assertHolds(BOB, 40);
        _assertStats(0, 0, 1, 3);
    }

    function testNobodyElseActsForAHolder() public {
        _expect("Unauthorized()");
        hub.transfer(GOLD, ALICE, BOB, 1, "");
        _expect("Unauthorized()");
        hub.burn(GOLD, ALICE, 1, "");
        _expect("Unauthorized()");
        hub.mint(address(capped), ALICE, GOLD, 2, "");
        _expect("Unauthorized()");
        hub.transfer(GOLD, address(unlimited), BOB, 1, "");
        _expect("TotemNotFound(string)", abi.encode("IRON"));
        hub.transfer("iron", address(this), BOB, 0, "");
    }

    function testASelfTransferChecksTheBalance() public {
        _expect("InsufficientBalance(uint256,uint256)", abi.encode(101, 100));
        _send(ALICE, ALICE, 101);
        _send(ALICE, ALICE, 100);
        _assertHolds(ALICE, 100);
        _assertStats(0, 0, 1, 2);
    }

    function testRefusesRecipientsThatCouldNeverSpend() public {
        _expect("ERC20InvalidReceiver(address)", abi.encode(0));
        _send(ALICE, address(0), 1);
        _expect("CannotTransferToUnlimitedMinter()");
        _send(ALICE, address(unlimited), 1);
    }

    function testEmptyTransfersLeaveTheHolderCountAlone() public {
        for (uint256 i = 0; i < 4; ++i) _send(BOB, SELLER, 0);
        _assertStats(0, 0, 4, 2);
    }

    function testACappedMinterHandsOutItsStockAndGetsTheValue() public {
        VM.expectEmit(address(hub));
        emit ITotems.TotemMinted(GOLD, address(this), address(capped), 30, 7);
        hub.mint{value: 7}(address(capped), address(this), "gold", 60, "hi");
        VM.assertEq(hook.heard(), abi.encodeCall(hook.onMint, (GOLD, address(this), 30, 7, "hi")));
        VM.assertEq(address(capped).balance, 7);
        VM.assertEq(hub.supplyOf(GOLD), 150);
        _assertStats(1, 0, 1, 3);
        _expect("InsufficientBalance(uint256,uint256)", abi.encode(30, 20));
        hub.mint(address(capped), address(this), GOLD, 60, "");
        _expect("ModNotMinter(address)", abi.encode(hook));
        hub.mint(address(hook), address(this), GOLD, 2, "");
    }

    function testAnUnlimitedMinterIssuesFromZero() public {
        VM.expectEmit(address(hub));
        emit ITotems.TotemTransferred(GOLD, address(0), address(this), 500);
        hub.mint(address(unlimited), address(this), GOLD, 1000, "");
        VM.assertEq(hub.supplyOf(GOLD), 650);
        _assertStats(1, 0, 1, 3);
    }

    function testTheMarketsFlagGrantsAndRevokesNothing() public {
        TestPeerMod stranger = _peerMod(0);
        _expect("InsufficientBalance(uint256,uint256)", abi.encode(1, 0));
        stranger.give(GOLD, BOB, 1);
        _expect("InsufficientBalance(uint256,uint256)", abi.encode(51, 50));
        capped.give(GOLD, BOB, 51);
        ModDetails memory plain = stage.details(false, false);
        VM.prank(SELLER);
        market.update(address(unlimited), 0, plain);
        unlimited.give(GOLD, BOB, 1);
        _assertHolds(BOB, 1);
    }

    function testABurnLowersTheSupply() public {
        VM.expectEmit(address(hub));
        emit ITotems.TotemBurned(GOLD, ALICE, 100);
        VM.prank(ALICE);
        hub.burn("gold", ALICE, 100, "bye");
        VM.assertEq(hook.heard(), abi.encodeCall(hook.onBurn, (GOLD, ALICE, 100, "bye")));
        VM.assertEq(hub.supplyOf(GOLD), 50);
        _assertStats(0, 1, 0, 1);
        _expect("InsufficientBalance(uint256,uint256)", abi.encode(1, 0));
        hub.burn(GOLD, address(this), 1, "");
    }

    function testANestedTransferLogsAfterTheOuterOne() public {
        hook.callHubFromNextHook(abi.encodeCall(ITotems.transfer, (GOLD, address(hook), BOB, 3, "")));
        VM.recordLogs();
        _send(ALICE, address(hook), 10);
        IVm.Log[] memory logs = VM.getRecordedLogs();
        VM.assertEq(logs[0].data, abi.encode(GOLD, 10));
        VM.assertEq(logs[1].data, abi.encode(GOLD, 3));
    }

    function testOwnershipMovesAndTellsItsHooks() public {
        _expect("InvalidNewOwner(address)", abi.encode(0));
        hub.transferOwnership(GOLD, payable(0));
        hub.transferOwnership("gold", payable(BOB));
        VM.assertEq(hook.heard(), abi.encodeCall(hook.onTransferOwnership, (GOLD, address(this), BOB)));
        VM.assertEq(hub.creatorOf(GOLD), BOB);
        _expect("Unauthorized()");
        hub.transferOwnership(GOLD, payable(ALICE));
    }

    function testThePeersLibraryReadsTheHubAndItsModifiersHold() public {
        (string memory name, uint256 stock, uint256 holders, bool isMinter) = capped.survey("gold");
        VM.assertEq(abi.encode(name, stock, holders, isMinter), abi.encode("Gold Totem", 50, 2, true));
        _expect("InvalidModEventOrigin()");
        hook.onBurn(GOLD, ALICE, 1, "");
        _expect("NotLicensed()");
        VM.prank(address(hub));
        hook.onBurn("IRON", ALICE, 1, "");
    }

    function _assertStats(uint256 mints, uint256 burns, uint256 transfers, uint256 holders) private view {
        VM.assertEq(abi.encode(hub.getStats(GOLD)), abi.encode(mints, burns, transfers, holders));
    }
}
