// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LibString} from "solady/src/utils/LibString.sol";
import {BatchMintMetadata} from "../../../contracts/drop/BatchMintMetadata.sol";
import {FairReveal} from "../../../contracts/drop/FairReveal.sol";
import {LazyMint} from "../../../contracts/drop/LazyMint.sol";
import {VrfConsumer, VrfSettings} from "../../../contracts/random/VrfConsumer.sol";
import {VrfCoordinator} from "../../../contracts/random/VrfCoordinator.sol";
import {VM} from "../support/Vm.sol";
import {OnDrop} from "./Kinds.sol";

/// @dev The words are handed over in the coordinator's name. The server's tests bring real proofs.
contract FairRevealTest is OnDrop {
    VrfCoordinator private _coordinator = new VrfCoordinator("key");
    FairReveal private _fair;

    function setUp() public override {
        super.setUp();
        uint256 id = _coordinator.createSubscription();
        _fair = new FairReveal(drop, VrfSettings(_coordinator, id, "key", 3, true));
        _coordinator.addConsumer(id, address(_fair));
        _coordinator.fundSubscriptionWithNative{value: 1 ether}(id);
        drop.lazyMintFair(10, "soon/", _sealed("art/", "key"), _fair);
        _setPhases(_only(_phase(NOW, MAX, MAX)), false);
    }

    function testTheDrawWaitsUntilTheBatchIsSoldOutAndHappensOnce() public {
        _succeed(ALICE, 0, _free(ALICE, 109));
        VM.expectRevert(abi.encodeWithSelector(FairReveal.BatchStillOpen.selector, 110));
        _fair.draw(1);
        _succeed(ALICE, 0, _free(ALICE, 1));
        _fair.draw(1);
        VM.expectRevert(abi.encodeWithSelector(FairReveal.DrawAlreadyRequested.selector, 110));
        _fair.draw(1);
    }

    function testOnlyTheOwnerDrawsAndOnlyForAFairBatch() public {
        drop.close();
        VM.expectRevert(abi.encodeWithSelector(FairReveal.BatchNotFair.selector, 100));
        _fair.draw(0);
        VM.prank(ALICE);
        VM.expectRevert(abi.encodeWithSelector(FairReveal.NotDropOwner.selector, ALICE));
        _fair.draw(1);
    }

    function testTheRevealWaitsForTheWordAndThenNothingCanChange() public {
        drop.close();
        uint256 request = _fair.draw(1);
        VM.expectRevert(abi.encodeWithSelector(LazyMint.BatchNotDrawn.selector, 110));
        drop.reveal(1, "key");
        _answer(request, 42);
        drop.reveal(1, "key");

        string memory uri = string.concat("art/", LibString.toString(100 + _fair.shuffle(110, 3, 10)));
        _answer(request, 43);
        VM.assertEq(_uriOf(103), uri);
        VM.expectRevert(abi.encodeWithSelector(BatchMintMetadata.BatchMintMetadataFrozen.selector, 110));
        drop.updateBatchBaseURI(1, "other/");
    }

    function testTheCallbackIgnoresWhatItDidNotAskForAndRefusesStrangers() public {
        drop.close();
        uint256 request = _fair.draw(1);
        _answer(request ^ 1, 42);
        VM.prank(address(_coordinator));
        _fair.rawFulfillRandomWords(request, new uint256[](0));
        VM.expectRevert(abi.encodeWithSelector(VrfConsumer.OnlyCoordinatorCanFulfill.selector, this, _coordinator));
        _fair.rawFulfillRandomWords(request, new uint256[](1));
        VM.assertFalse(_fair.isDrawn(110));
    }

    function testAFairBatchMustBeHidden() public {
        VM.expectRevert(abi.encodePacked(LazyMint.FairBatchInvalid.selector));
        drop.lazyMintFair(10, "art/", "", _fair);
    }

    function testEveryArtworkGoesToExactlyOneId(uint256 word, uint8 size) public {
        drop.close();
        _answer(_fair.draw(1), word);
        size = 1 + (size % 40);
        uint256 seen = 0;
        uint256 moved = 0;
        for (uint256 position = 0; position < size; ++position) {
            uint256 artwork = _fair.shuffle(110, position, size);
            seen |= 1 << artwork;
            if (artwork != position) ++moved;
        }
        VM.assertEq(seen, 2 ** size - 1);
        if (size >= 20) VM.assertLe(size / 2, moved);
    }

    function _answer(uint256 request, uint256 word) private {
        uint256[] memory words = new uint256[](1);
        words[0] = word;
        VM.prank(address(_coordinator));
        _fair.rawFulfillRandomWords{gas: 100_000}(request, words);
    }
}
