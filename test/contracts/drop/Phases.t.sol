// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AllowlistProof, ClaimCondition} from "../../../contracts/drop/ClaimTypes.sol";
import {DropBase} from "../../../contracts/drop/DropBase.sol";
import {PhasesLib} from "../../../contracts/drop/Phases.sol";
import {Payments} from "../../../contracts/shared/Payments.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {VM} from "../support/Vm.sol";
import {DropTest} from "./DropTest.sol";
import {OnDrop, OnEdition} from "./Kinds.sol";

/// @dev Claims again from inside the callback of its first claim.
contract Reclaimer {
    bytes public again;
    bytes public refusal;

    constructor(bytes memory claim) {
        again = claim;
    }

    // solhint-disable-next-line no-complex-fallback
    fallback(bytes calldata) external returns (bytes memory) {
        // solhint-disable-next-line avoid-low-level-calls
        (, refusal) = msg.sender.call(again);
        return abi.encode(msg.sig);
    }
}

abstract contract PhasesBehaviour is DropTest {
    function testNothingIsClaimedBeforeTheFirstPhase() public {
        _setPhases(_only(_phase(NOW + 1, MAX, MAX)), false);
        _fail(ALICE, 0, _free(ALICE, 1), abi.encodePacked(PhasesLib.DropNoActiveCondition.selector));
        VM.warp(NOW + 1);
        _succeed(ALICE, 0, _free(ALICE, 1));
        VM.assertEq(_balanceOf(ALICE), 1);
    }

    function testAPhaseReadsBackAsItWasSet() public {
        ClaimCondition memory phase = ClaimCondition(NOW, MAX, 0, MAX, bytes32("root"), 2 ** 200, BOB, "ipfs://name");
        _setPhases(_only(phase), false);
        VM.assertEq(_call("getClaimConditionById", "uint256", abi.encode(0)), abi.encode(phase));
        VM.assertEq(_call("claimCondition", "", ""), abi.encode(0, 1));
    }

    function testTheLimitCountsTheCallerAndTheSupplyCountsEveryone() public {
        _setPhases(_only(_phase(NOW, 5, 3)), false);
        _succeed(ALICE, 0, _free(BOB, 3));
        _fail(ALICE, 0, _free(ALICE, 1), _overLimit(3, 4));
        _fail(BOB, 0, _free(BOB, 0), _overLimit(3, 0));
        _fail(BOB, 0, _free(BOB, 3), abi.encodeWithSelector(PhasesLib.DropClaimExceedMaxSupply.selector, 5, 6));
        _succeed(BOB, 0, _free(BOB, 2));
        VM.assertEq(_balanceOf(BOB), 5);
    }

    function testEditingKeepsOrResetsTheCounts() public {
        _setPhases(_only(_phase(NOW, 5, 2)), false);
        _succeed(ALICE, 0, _free(ALICE, 2));
        _setPhases(_only(_phase(NOW, 5, 3)), false);
        _fail(ALICE, 0, _free(ALICE, 2), _overLimit(3, 4));
        VM.expectRevert(abi.encodePacked(PhasesLib.DropExceedMaxSupply.selector));
        _setPhases(_only(_phase(NOW, 1, 3)), false);

        _setPhases(_only(_phase(NOW, 3, 3)), true);
        _succeed(ALICE, 0, _free(ALICE, 3));
        VM.assertEq(_call("claimCondition", "", ""), abi.encode(1, 1));
    }

    function testAResetNeverReusesTheIdOfARemovedPhase() public {
        _setPhases(_three(1), false);
        _succeed(ALICE, 0, _free(ALICE, 2));
        _setPhases(_only(_phase(NOW, MAX, 2)), false);
        _setPhases(_only(_phase(NOW, MAX, 2)), true);
        _succeed(ALICE, 0, _free(ALICE, 2));
    }

    function testAPhaseThatIsRemovedAndAddedAgainHasItsWholeSupply() public {
        _setPhases(_three(1), false);
        _succeed(ALICE, 0, _free(ALICE, 2));
        _setPhases(_only(_phase(NOW, MAX, 2)), false);
        _setPhases(_three(1), false);
        VM.assertEq(_call("getClaimConditionById", "uint256", abi.encode(1)), abi.encode(_three(1)[1]));
    }

    /// @dev The owner moves the start times back and forth, so that a wallet returns to phases that it has left.
    function testEachPhaseKeepsItsOwnCounts(uint8[12] memory steps) public {
        uint256[3] memory counts;
        for (uint256 i = 0; i < 12; ++i) {
            (uint256 id, uint256 quantity) = (steps[i] % 3, 1 + ((steps[i] / 3) % 2));
            _setPhases(_three(id), false);
            (bool ok, ) = _send(ALICE, 0, _free(ALICE, quantity));
            VM.assertEq(ok, counts[id] + quantity <= 2);
            if (ok) counts[id] += quantity;
            for (id = 0; id < 3; ++id) {
                VM.assertEq(
                    _call("getSupplyClaimedByWallet", "uint256,address", abi.encode(id, ALICE)),
                    abi.encode(counts[id])
                );
            }
        }
    }

    function testPhasesMustBeInOrder() public {
        ClaimCondition[] memory phases = _three(0);
        phases[2].startTimestamp = phases[1].startTimestamp;
        VM.expectRevert(abi.encodeWithSelector(PhasesLib.DropPhaseStartInvalid.selector, 2));
        _setPhases(phases, false);
    }

    function testOnlyTheOwnerSetsPhases() public {
        VM.prank(ALICE);
        VM.expectRevert(_notOwner());
        _setPhases(_three(0), false);
    }

    function testTheExactPriceGoesToTheSeller() public {
        ClaimCondition memory phase = _phase(NOW, MAX, MAX);
        phase.pricePerToken = 1 ether;
        _setPhases(_only(phase), false);
        bytes memory claim = _claimFor(ALICE, 2, NATIVE, 1 ether, _unlisted());
        _fail(ALICE, 0, _free(ALICE, 2), _wrongPrice(NATIVE, 0, NATIVE, 1 ether));
        _fail(ALICE, 3 ether, claim, abi.encodeWithSelector(Payments.WrongNativeValue.selector, 3 ether, 2 ether));

        bytes[] memory twice = new bytes[](2);
        (twice[0], twice[1]) = (claim, claim);
        _fail(ALICE, 2 ether, abi.encodeCall(drop.multicall, (twice)), "");
        _succeed(ALICE, 2 ether, claim);
        VM.assertEq(SELLER.balance, 2 ether);
    }

    function testARowOfTheAllowlistOverridesLimitPriceAndCurrency() public {
        TestERC20 usd = new TestERC20("USD", 6);
        usd.mint(ALICE, 20);
        VM.prank(ALICE);
        usd.approve(address(drop), 20);
        AllowlistProof memory row = _listAlice(4, 5, address(usd));

        _fail(BOB, 0, _claimFor(BOB, 1, address(usd), 5, row), _wrongPrice(address(usd), 5, NATIVE, 1 ether));
        _fail(BOB, 0, _claimFor(BOB, 1, NATIVE, 1 ether, row), _overLimit(0, 1));
        _fail(ALICE, 0, _claimFor(ALICE, 5, address(usd), 5, row), _overLimit(4, 5));
        _succeed(ALICE, 0, _claimFor(ALICE, 4, address(usd), 5, row));
        VM.assertEq(usd.balanceOf(SELLER), 20);

        row.quantityLimitPerWallet = 9;
        _fail(ALICE, 0, _claimFor(ALICE, 1, NATIVE, 1 ether, row), _overLimit(0, 5));
    }

    function testARowWithNoPriceOfItsOwnPaysInThePhasesCurrency() public {
        _succeed(ALICE, 1 ether, _claimFor(ALICE, 1, NATIVE, 1 ether, _listAlice(1, MAX, BOB)));
        VM.assertEq(SELLER.balance, 1 ether);
    }

    function testThePaceLimitsEachTransactionAndTheWaitBetweenThem() public {
        _setPhases(_only(_phase(NOW, MAX, MAX)), false);
        _call("setClaimPace", "uint256,uint32,uint40", abi.encode(0, 2, 60));
        bytes4 tooMany = PhasesLib.DropClaimExceedTransactionLimit.selector;
        _fail(ALICE, 0, _free(ALICE, 3), abi.encodeWithSelector(tooMany, 2, 3));
        _succeed(ALICE, 0, _free(ALICE, 2));
        _succeed(BOB, 0, _free(BOB, 2));
        VM.warp(NOW + 59);
        _fail(ALICE, 0, _free(ALICE, 1), abi.encodeWithSelector(PhasesLib.DropClaimTooSoon.selector, NOW + 60));
        VM.warp(NOW + 60);
        _succeed(ALICE, 0, _free(ALICE, 1));
    }

    function testAReceiverCannotPassTheLimitByClaimingAgain() public {
        _setPhases(_only(_phase(NOW, MAX, 1)), false);
        Reclaimer receiver = new Reclaimer(_free(ALICE, 1));
        _succeed(address(receiver), 0, _free(address(receiver), 1));
        VM.assertEq(receiver.refusal(), _overLimit(1, 2));
    }

    function testTheCapAndClosingEndClaims() public {
        _setPhases(_only(_phase(NOW, MAX, MAX)), false);
        _call("setMaxTotalSupply", "uint256", abi.encode(2));
        _fail(ALICE, 0, _free(ALICE, 3), abi.encodeWithSelector(DropBase.DropSoldOut.selector, 2, 3));
        drop.close();
        _fail(ALICE, 0, _free(ALICE, 1), abi.encodeWithSelector(DropBase.DropSoldOut.selector, 0, 1));
    }

    /// @dev A phase for the allowlist alone, at 1 ether, whose list has Alice and one other row.
    function _listAlice(uint256 limit, uint256 price, address currency) private returns (AllowlistProof memory row) {
        row = AllowlistProof(new bytes32[](1), limit, price, currency);
        ClaimCondition memory phase = _phase(NOW, MAX, 0);
        phase.pricePerToken = 1 ether;
        phase.merkleRoot = keccak256(abi.encode(0, keccak256(abi.encodePacked(ALICE, limit, price, currency))));
        _setPhases(_only(phase), false);
    }

    /// @dev Three phases of two for each wallet, of which the one at `active` is the last to have started.
    function _three(uint256 active) private pure returns (ClaimCondition[] memory phases) {
        phases = new ClaimCondition[](3);
        for (uint256 i = 0; i < 3; ++i) phases[i] = _phase(NOW + i - active, MAX, 2);
    }

    function _overLimit(uint256 limit, uint256 total) private pure returns (bytes memory) {
        return abi.encodeWithSelector(PhasesLib.DropClaimExceedLimit.selector, limit, total);
    }

    function _wrongPrice(address sent, uint256 price, address due, uint256 owed) private pure returns (bytes memory) {
        return abi.encodeWithSelector(PhasesLib.DropClaimInvalidTokenPrice.selector, sent, price, due, owed);
    }
}

// solhint-disable no-empty-blocks
contract DropPhasesTest is PhasesBehaviour, OnDrop {}

contract EditionPhasesTest is PhasesBehaviour, OnEdition {}
