// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {Token} from "../../../contracts/token/Token.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

/// @dev Acts at random as three keys, and keeps its own account of what the token should hold.
contract Actors {
    address public constant HOLDER = address(0xA11CE);
    address[3] public accounts = [VM.addr(1001), VM.addr(1002), VM.addr(1003)];
    mapping(address account => uint256) public budgetOf;
    uint256 public held;
    mapping(bytes32 uid => bool) private _used;
    Token private _token;

    constructor(Token token, uint256 serverBudget) {
        _token = token;
        budgetOf[accounts[1]] = serverBudget;
    }

    /// @dev Also asserts that the mint succeeds exactly when `verify` says so, and never twice for an id.
    function redeem(uint8 who, uint8 id, uint8 tokens, uint8 timing, bool perToken) external {
        uint256 quantity = uint256(tokens) * 1e18;
        uint128 start = uint128(block.timestamp) + (timing % 8) - 6;
        MintRequest memory req = MintRequest(HOLDER, HOLDER, quantity, 0, HOLDER, start, start + 5, _uid(id));
        uint256 key = 1001 + (who % 3);
        bytes memory signature = perToken ? Signing.signPerToken(_token, key, req) : Signing.sign(_token, key, req);
        (bool valid, ) = _token.verify(req, signature);
        try _token.mintWithSignature(req, signature) returns (address signer) {
            VM.assertTrue(valid);
            _use(req.uid);
            held += req.quantity;
            if (signer != _token.owner()) budgetOf[signer] -= req.quantity;
        } catch {
            VM.assertFalse(valid);
        }
    }

    function cancel(uint8 id) external {
        VM.prank(_token.owner());
        try _token.cancelVoucher(_uid(id)) {
            _use(_uid(id));
        } catch {
            VM.assertTrue(_used[_uid(id)]);
        }
    }

    function grant(uint8 who, uint8 tokens, uint8 lifetime) external {
        address signer = accounts[who % 3];
        budgetOf[signer] = uint256(tokens) * 2e18;
        VM.prank(_token.owner());
        _token.setSigner(signer, budgetOf[signer], tokens == 0 ? 0 : block.timestamp + lifetime);
    }

    function handOver(uint8 who) external {
        address previous = _token.owner();
        budgetOf[previous] = 0;
        VM.prank(previous);
        _token.transferOwnership(accounts[who % 3]);
    }

    function burn(uint64 amount) external {
        uint256 burned = amount % (held + 1);
        held -= burned;
        VM.prank(HOLDER);
        _token.burn(burned);
    }

    function wait(uint8 delay) external {
        VM.warp(block.timestamp + delay);
    }

    function _use(bytes32 uid) private {
        VM.assertFalse(_used[uid]);
        _used[uid] = true;
    }

    /// @dev Few ids, on both sides of a word's end, so that they collide.
    function _uid(uint8 id) private pure returns (bytes32) {
        return bytes32(240 + uint256(id % 32));
    }
}

contract InvariantsTest is TokenTest {
    Actors private _actors;

    function setUp() public override {
        super.setUp();
        token = _deploy("Capped", 0, 400);
        _actors = new Actors(token, BUDGET);
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(_actors);
    }

    function invariantTheSupplyIsWhatVouchersMintedAndWithinTheCap() public view {
        VM.assertEq(token.totalSupply(), _actors.held());
        VM.assertLe(token.totalSupply(), token.cap());
    }

    function invariantBudgetsAddUpAndOnlyTheOwnerIsFlagged() public view {
        for (uint256 i = 0; i < 3; ++i) {
            address account = _actors.accounts(i);
            (uint256 budget, , bool isOwner) = token.signerOf(account);
            VM.assertEq(budget, _actors.budgetOf(account));
            VM.assertEq(isOwner, account == token.owner());
        }
    }
}
